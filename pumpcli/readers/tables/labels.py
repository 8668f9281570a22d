"""The usual titles of the columns that label a row, in English, Ukrainian and Russian."""

from pumpcli.readers.tables.titles import Title, plain_name


def _names(text: str) -> tuple[str, ...]:
    return tuple(map(plain_name, text.split(",")))


STUDENT = _names(
    "student, student id, student name, name, full name, surname, студент, учень, ПІБ, прізвище,"
    "прізвище та ім'я, ПІБ студента, ученик, ФИО, фамилия, фамилия и имя, ФИО студента"
)
SCENARIO = _names(
    "scenario, variant, scenario id, variant no, сценарій, варіант, вар., № варіанта, № варіанту,"
    "номер варіанта, номер варіанту, сценарий, вариант, № варианта, номер варианта"
)
NOTES = _names(
    "note, notes, comment, comments, remark, remarks, description, group, примітка, примітки,"
    "коментар, опис, група, примечание, примечания, комментарий, описание, группа"
)


def titled(titles: list[Title], names: tuple[str, ...]) -> list[Title]:
    """The titles that have the first of `names` which any of them has."""
    by_name: dict[str, list[Title]] = {}
    for title in titles:
        by_name.setdefault(plain_name(title.name), []).append(title)
    return next((by_name[name] for name in names if name in by_name), [])
