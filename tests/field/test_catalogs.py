"""The built-in catalogs, users' own, and the commands that list, show and import."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import codes, message, run_cli, run_json, write

from pumpcli.readers.catalogs import entries_of, named_catalogs
from pumpcli.readers.context import Context
from pumpcli.readers.model_names import spellings

TABLE = """
    Q [L/s],H [m],efficiency [%],power [kW]
    0,50,0,10
    20,45,60,14.68
    40,35,70,19.58
    60,20,75,23.5
"""  # made up: rho g Q H / P is 60 %, 70 % and, against the listed 75 %, 50 %


def through(folder, model, flow, head, more=""):
    text = f"pumps: [{{model: '{model}'}}]\n{more}\n"
    text += f"system: {{static_head: 0, through: {{flow: {flow}, head: {head}}}}}"
    return run_json("operating-point", write(folder, text))


def test_every_entry_has_its_source_and_no_name_is_shared():
    context = Context()
    catalogs = named_catalogs([], context)
    entries = entries_of(catalogs, context)
    assert len(entries) == sum(len(catalog.listings) for catalog in catalogs) == 175
    for entry in entries:
        assert entry.curve.source.startswith(("Mandrus", "Shevchenko"))
        expected = ["estimated-curve"] * bool(entry.rated)
        expected += ["unknown-stages"] * (entry.catalog == "ecv")
        assert [n.code for n in entry.curve.notices] == expected


def test_a_listed_point_is_met_exactly(tmp_path):  # Mandrus, table 4.1
    output = through(tmp_path, "K 80-50-200", "50 m3/h", "50 m")
    found = [output["result"][key] for key in ("flow_m3_s", "head_m", "efficiency")]
    assert found == pytest.approx([50 / 3600, 50, 0.65])
    assert not codes(output)


def test_an_estimate_passes_through_its_rated_point_and_warns(tmp_path):  # table 4.2
    output = through(tmp_path, "Д200-35,5", "200 m3/h", "35.5 m")
    pump = output["result"]["pumps"]["P1"]
    assert [pump["head_m"], pump["efficiency"], pump["bep_share"]] == pytest.approx([35.5, 0.74, 1])
    assert codes(output) == {"estimated-curve"}


def test_a_model_warns_of_a_fluid_too_hot_for_it(tmp_path):
    output = through(tmp_path, "K 80-50-200", "50 m3/h", "50 m", "fluid: {temperature: 95 C}")
    assert codes(output) == {"over-temperature"}


def test_the_real_table_wins_over_the_rated_point():  # Shevchenko
    sheet = run_json("catalog", "show", "D", "6300-80")["result"]
    assert not sheet["estimated"]
    assert sheet["curve"]["head_m"][0] == 91.5
    assert sheet["curve"]["shaft_power_w"][-1] == 1650e3


@pytest.mark.parametrize(
    ("typed", "model"),
    [
        ("к80-50-200", "K 80-50-200"),
        ("Д 6 300–27", "D 6300-27"),
        ("ЭЦВ5-6,3-80", "ECV 5-6.3-80"),
        ("ЕЦВ 5-6.3-80", "ECV 5-6.3-80"),
        ("ETsV5-6,3-80", "ECV 5-6.3-80"),
        ("CM 80-50-200/2", "SM 80-50-200/2"),
        ("CМ 80-50-200/2", "SM 80-50-200/2"),
        ("гном 10-10", "GNOM 10-10"),
        ("12НА-9х4", "12NA-9x4"),
        ("12HA-9×4", "12NA-9x4"),
    ],
)
def test_spellings(typed, model):
    assert run_json("catalog", "show", typed)["result"]["model"] == model


def test_latin_names_that_only_look_related_stay_apart():
    assert not spellings("CR 10") & spellings("SP 10")


def test_an_unknown_model_gets_the_nearest():
    assert '"GNOM 10-10"' in message(run_json("catalog", "show", "ГНОМ 10-1", exit_code=2))


def test_list_filters_by_name_or_kind():
    assert len(run_json("catalog", "list", "sewage")["result"]["models"]) == 11
    assert "K 50-32-125" in run_cli("catalog", "list", "к 50", "--catalog", "k").stdout
    assert "one of cvc" in message(run_json("catalog", "list", "--catalog", "zz", exit_code=2))


@pytest.mark.parametrize("named", ["mine", "mine/a.yaml"])
def test_a_users_catalog_comes_first(tmp_path, named):
    (tmp_path / "mine").mkdir()
    entry = "pumps: [{model: К 80-50-200, curve: {flow (m3/h): [0, 100], head (m): [80, 40]}}]"
    write(tmp_path / "mine", entry, "a.yaml")
    output = through(tmp_path, "k 80-50-200", "50 m3/h", "60 m", f"catalogs: [{named}]")
    assert output["result"]["head_m"] == pytest.approx(60)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("pumps:\n- {model: A}", "has no curve"),
        ("pumps:\n- {modle: A}", 'did you mean "model"'),
        ("pumps: [{model: A},\n {model: a}]", "and on line 1"),
        ("fans:\n- {model: A, rated: {flow: 1 m3/s, head: 500 Pa}}", "cannot be estimated"),
    ],
)
def test_a_mistake_in_a_catalog_is_told_at_its_line(tmp_path, text, says):
    path = write(tmp_path, text, "bad.yaml")
    output = run_json("catalog", "list", "--catalog", path, exit_code=2)
    assert says in message(output)
    assert (output["errors"][0]["file"], output["errors"][0]["line"]) == (str(path), 2)


def test_import_flags_the_contradicting_point(tmp_path):
    table = write(tmp_path, TABLE, "a.csv")
    output = run_json("catalog", "import", table)
    (point,) = output["result"]["contradictions"]
    assert [point["flow_m3_s"], point["implied_efficiency"]] == pytest.approx([0.06, 0.5], rel=1e-3)
    assert codes(output) == {"inconsistent-curve"}
    assert not codes(run_json("catalog", "import", table, "--tolerance", "30%"))
    assert "Implied" in run_cli("catalog", "import", table, "--explain").stdout
    run_json("catalog", "import", table, "--strict", "--output", tmp_path / "c.yaml", exit_code=1)
    assert not (tmp_path / "c.yaml").exists()


def test_import_flags_a_power_below_the_useful_power(tmp_path):
    table = write(tmp_path, "Q [L/s],H [m],P [kW]\n0,50,3\n20,45,5\n", "a.csv")
    (point,) = run_json("catalog", "import", table)["result"]["contradictions"]
    assert point["implied_efficiency"] == pytest.approx(998.2 * 9.80665 * 0.02 * 45 / 5000)


@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.text("aZЖ7 #:,'\"[{%&*-", min_size=1, max_size=10).map(lambda text: f"x{text}x"),
    st.lists(st.floats(1, 500), min_size=2, max_size=6, unique_by=round),
)
def test_what_is_imported_reads_back(tmp_path, model, heads):
    rows = "".join(f"{10 * n},{head}\n" for n, head in enumerate(sorted(heads, reverse=True)))
    table, catalog = write(tmp_path, "Q [gpm],H [ft]\n" + rows, "a.csv"), tmp_path / "c.yaml"
    catalog.unlink(missing_ok=True)
    run_json("catalog", "import", table, "--model", model, "--output", catalog)
    sheet = run_json("catalog", "show", model, "--catalog", catalog)["result"]
    assert sheet["model"] == model
    expected = [0.3048 * head for head in sorted(heads, reverse=True)]
    assert sheet["curve"]["head_m"] == pytest.approx(expected, rel=1e-6)


def test_import_adds_to_a_catalog_and_keeps_what_is_there(tmp_path):
    before = "# mine\npumps:\n- model: A  # old\n  rated: {flow: 1 L/s, head: 5 m}\nsource: me\n"
    catalog = write(tmp_path, before, "c.yaml")
    large, small = (
        write(tmp_path, TABLE, "a.csv"),
        write(tmp_path, "Q [L/s],H [m]\n0,40\n50,9", "b.csv"),
    )
    sizes = ("--impeller", "200mm", "--impeller", "180mm", "--model", "B")
    run_json("catalog", "import", large, small, *sizes, "--output", catalog)
    fan = write(tmp_path, "Q [m3/h],p [Pa]\n0,500\n900,100\n", "F.csv")
    run_json("catalog", "import", fan, "--fan", "--output", catalog)
    after = catalog.read_text()
    assert all(line in after for line in before.splitlines())
    models = run_json("catalog", "list", "--catalog", catalog)["result"]["models"]
    assert [(m["model"], m["kind"]) for m in models] == [("A", "pump"), ("B", "pump"), ("F", "fan")]
    sheet = run_json("catalog", "show", "B", "--catalog", catalog, "--plot", tmp_path / "b.svg")
    assert [size["impeller_m"] for size in sheet["result"]["trims"]] == [0.18]
    again = run_json("catalog", "import", fan, "--fan", "--output", catalog, exit_code=2)
    assert "already" in message(again)
    assert catalog.read_text() == after


def test_import_never_writes_over_its_table_or_a_station(tmp_path):
    table, station = write(tmp_path, TABLE, "a.csv"), write(tmp_path, "duty: {flow: 1 L/s}\n")
    for path in table, station:
        before = path.read_bytes()
        run_json("catalog", "import", table, "--output", path, exit_code=2)
        assert path.read_bytes() == before


def test_import_takes_each_model_of_a_table_and_names_its_own_options(tmp_path):
    table = write(tmp_path, "pump,a,b\nX,0,30\nX,9,20\nY,0,50\nY,9,45\n", "a.csv")
    assert '--column "flow (m3/h)=' in message(run_json("catalog", "import", table, exit_code=2))
    columns = ("--column", "flow (L/s)=a", "--column", "head (m)=b")
    models = run_json("catalog", "import", table, *columns)["result"]["models"]
    assert [model["model"] for model in models] == ["X", "Y"]


def test_a_result_on_unknown_stages_warns(tmp_path):
    station = "pumps: [{model: 4ECV 8-25-100}]\nsystem: {static_head: 100 m, resistance: 0}\n"
    assert "unknown-stages" in codes(run_json("operating-point", write(tmp_path, station)))
    assert run_json("catalog", "show", "4ECV 8-25-100")["result"]["stages"] is None


@pytest.mark.parametrize("start", ["# mine\n", "pumps: []  # mine\nfans: []\n", "pumps:  # mine\n"])
def test_import_adds_to_a_catalog_that_lists_nothing_yet(tmp_path, start):
    rows = "id,Q [L/s],H [m]\n7,0,20\n7,1,19\n7,2,15\n8,0,30\n8,1,29\n8,2,25\n"
    table, path = write(tmp_path, rows, "t.csv"), write(tmp_path, start, "mine.yaml")
    run_json("catalog", "import", table, "--column", "model=id", "--output", path)
    listed = run_json("catalog", "list", "--catalog", path)["result"]["models"]
    assert [model["model"] for model in listed] == ["7", "8"]
    assert "# mine" in path.read_text()
