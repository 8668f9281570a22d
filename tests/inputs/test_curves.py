"""One made-up curve, written in every way. Expected values are the points that were typed."""

import textwrap
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pumpcli import limits
from pumpcli.errors import InputError
from pumpcli.readers.context import Context
from pumpcli.readers.curves import CURVE, CURVE_FILE
from pumpcli.readers.document import parse_tree
from pumpcli.readers.fields import Key

FLOWS, HEADS = (0, 0.02, 0.04), (40.5, 38.5, 30)
POINTS = "flow [L/s]: [0, 20, 40]\nhead [m]: [40.5, 38.5, 30]\n"
ROWS = "0,40.5\n20,38.5\n40,30\n"
HEADER = "Q [L/s],H [m]\n"


def inline(text, **context):
    return CURVE.read(parse_tree(textwrap.dedent(text), "a"), Context(**context), Key("curve"))


@pytest.fixture
def load(tmp_path):
    def load(content, keys="", name="k.csv"):
        if isinstance(content, str):
            (tmp_path / name).write_text(content, "utf-8")
        else:
            content.save(tmp_path / (name := "k.xlsx"))
        load.context = Context(tmp_path)
        text = f"{{path: {name}, {keys}}}" if keys else name
        return CURVE_FILE.read(parse_tree(text, "a"), load.context, Key("file"))

    return load


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def assert_is_the_curve(curve):
    assert curve.head.flows == pytest.approx(FLOWS)
    assert curve.head.values == pytest.approx(HEADS)


def codes(holder):
    return [notice.code for notice in holder.notices]


@given(st.permutations([(0, 40.5), (20, 38.5), (40, 30), (20, 38.5), (30, "null")]))
def test_points_come_in_any_order_with_repeats_and_gaps(points):
    flows, heads = (", ".join(map(str, column)) for column in zip(*points, strict=True))
    curve = inline(f"flow (L/s): [{flows}]\nhead (m): [{heads}]")
    assert_is_the_curve(curve)
    assert not curve.notices


@pytest.mark.parametrize(
    "column", ["efficiency [%]: [0, 60, 80]", "efficiency: [0, 60, 80]", "efficiency: [0, .6, .8]"]
)
def test_efficiency_is_a_fraction_or_in_per_cent(column):
    assert inline(POINTS + column).efficiency.values == pytest.approx((0, 0.6, 0.8))


def test_fractions_under_a_per_cent_sign_draw_a_warning():
    notices = []
    inline(POINTS + "efficiency [%]: [0, 0.6, 0.8]", notices=notices)
    assert [notice.code for notice in notices] == ["implausible-value"]


def test_a_pressure_is_a_head_of_the_curves_own_fluid():
    text = "flow [L/s]: [0, 20]\nhead [bar]: [2, 1]\n"
    assert inline(text, density=700).head.values[1] == pytest.approx(1e5 / 998.2 / 9.80665)
    assert inline(text + "density: 800 kg/m3").head.values[1] == pytest.approx(1e5 / 800 / 9.80665)
    fan = inline("flow [m3/s]: [0, 2]\npressure [Pa]: [900, 600]", fans=True, density=0.7)
    assert fan.head.values[1] == pytest.approx(600 / 1.2 / 9.80665)


def test_a_formula_in_us_units():
    curve = inline("head [ft]: {coefficients: [100, 0, -1e-4], flow_unit: gpm}")
    gpm = 3.785411784e-3 / 60
    assert curve.head(500 * gpm) == pytest.approx(75 * 0.3048)
    assert curve.head.flows[-1] == pytest.approx(1000 * gpm)


def test_one_point_gives_epanets_parabola_and_says_so():
    curve = inline("flow [L/s]: [20]\nhead [m]: [30]")
    assert (curve.head(0), curve.head(0.04)) == pytest.approx((40, 0))
    assert codes(curve) == ["estimated-curve"]


@pytest.mark.parametrize(
    ("fit", "others"), [("quadratic", "pchip"), ("linear", "linear"), ("epanet", "linear")]
)
def test_fit_of_the_other_columns(fit, others):
    curve = inline(POINTS + f"npshr [m]: [1, 2, 4]\nfit: {fit}")
    assert (curve.head.fit, curve.npshr.fit) == (fit, others)


def test_efficiency_is_held_against_power():
    # 998.2 g Q H is 7.54 and 11.75 kW, which at 60 and 80 % take 12.6 and 14.7 kW.
    both = POINTS + "efficiency [%]: [0, 60, 80]\npower [kW]: "
    assert codes(inline(both + "[9, 12.6, 14.7]")) == []
    assert codes(inline(both + "[9, 12.6, 19.7]")) == ["inconsistent-curve"]


def test_close_readings_at_one_flow_are_averaged():
    curve = inline("flow [L/s]: [0, 20, 20, 40]\nhead [m]: [40.5, 38.4, 38.6, 30]")
    assert_is_the_curve(curve)
    assert codes(curve) == ["repeated-flow"]


def test_several_diameters_inline():
    curve = inline("""
        speed: 2900 rpm
        flow [L/s]: [0, 20, 40]
        diameters:
          - {impeller: 160 mm, flow (L/s): [0, 30], head (m): [32, 25]}
          - {impeller: 180 mm, head (m): [40.5, 38.5, 30]}
    """)
    assert_is_the_curve(curve)
    assert [(c.impeller, c.speed, c.head.flows) for c in curve.trims] == [(0.16, 2900, (0, 0.03))]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("flow [L/s]: [0, 20]\nhead [m]: [40,5,38,5]", "head has 4 values and flow has 2"),
        ("flow [L/s]: [0, 20, 20]\nhead [m]: [40, 38, 30]", "listed twice"),
        ("flow [L/s]: [0, null]\nhead [m]: [40, 38]", "no flow"),
        ("flow [L/s]: [-5, 20]\nhead [m]: [40, 38]", "at least 0"),
        ("flow [L/s]: [0]\nhead [m]: [40]", "add a point"),
        ("flow [L/s]: []\nhead [m]: []", "no head"),
        ("flow: [0, 20]\nhead [m]: [40, 38]", r"flow \[m3/h\]"),
        ("flow [L/s]: [0, 20]", "has no head"),
        ("head [m]: [40, 38]", "has no flow"),
        (POINTS + "efficiency [%]: [0, 60, 108]", "at most 100"),
        ("head [m]: {coefficients: [-0.004, 0, 50], flow_unit: L/s}", "lowest power first"),
        ("head [m]: {coefficients: [50, 0, -0.004]}", "flow_unit"),
        (POINTS + "diameters: [{impeller: 1 m}]", "beside diameters"),
    ],
)
def test_inline_refusals(text, says):
    with pytest.raises(InputError, match=says):
        inline(text)


TABLES = {
    "plain": HEADER + ROWS,
    "semicolons": "Подача Q, л/с;Напір Н, м\n0;40,5\n20;38,5\n40;30\n",
    "tabs and units": "Capacity\tTDH\n(l/s)\t(m)\n0\t40.5\n20\t38.5\n40\t30\n",
    "sep": "sep=;\nРасход, л/с;Напор, м;\n0;40.5;\n20;38.5;\n40;30;\n",
    "quoted": '"Q, л/с","H, м"\n"0","40,5"\n"20","38,5"\n"40","30"\n',
    "units after blanks": "flow_l_s,Head m\n" + ROWS,
    "words over symbols": "Подача,Напор\nQ,H\nл/с,м\n" + ROWS,
    "title and footer": "Pump K, 3 May\n\n" + HEADER + "\n" + ROWS + ",\nSource: the maker\n",
    "rated values above": "Flow,100\nHead,32\nPower,15\n\n" + HEADER + ROWS,
    "labels": "Point," + HEADER + "#1,0,40.5\n#2,20,38.5\n#3,40,30\n",
    "a namesake": "Flow [L/s],Discharge [bar],Head [m]\n0,5,40.5\n20,4,38.5\n40,3,30\n",
    "comments": "# made up\n# " + HEADER + "#10,99\n" + ROWS,
    "notes and dashes": 'N,Q [L/s],H [m],Note\n1,0,40.5,"a; b"\n2,20,38.5\n3,30,—,\n4,40,30,x\n',
    "on its side": "Pump K\nQ, л/с;0;20;40\nH, м;40,5;38,5;30\n",
    "on its side with units": "Подача;Q;л/с;0;20;40\nНапор;H;м;40,5;38,5;30\n",
    "grouped": "Q [L/h];H [m]\n0;40,5\n72 000;38,500\n144 000;30\n",
    "grouped by commas": 'Q [L/h],H [m]\n0,40.5\n"72,000",38.5\n"144,000",30\n',
    "units in cells": "Q,H\n0 L/s,40.5 m\n72 m3/h,38.5 m\n40 L/s,30 m\n",
}


@pytest.mark.parametrize("name", TABLES)
def test_ways_to_lay_out_a_table(name, load):
    curve = load(TABLES[name])
    assert_is_the_curve(curve)
    assert curve.efficiency is curve.power is None
    assert not load.context.notices


@pytest.mark.parametrize(
    "text",
    [
        "Q [L/s],H [m],Q [m3/h],КПД [%]\n0,40.5,36,50\n20,38.5,108,70\n40,30,,\n",
        "H [m],Q [L/s],η,Q [m3/h]\n40.5,0,0.5,36\n38.5,20,0.7,108\n30,40,,\n",
    ],
)
def test_each_curve_may_have_its_own_flows(text, load):
    curve = load(text)
    assert_is_the_curve(curve)
    assert curve.efficiency.flows == pytest.approx((0.01, 0.03))
    assert curve.efficiency.values == pytest.approx((0.5, 0.7))


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("Q,H\n" + ROWS, "columns: {flow (L/s): Q, head (m): H}"),
        ("Q,H\n" + ROWS, "columns: {flow: Q (L/s), head: H (m)}"),
        (ROWS, "columns: {flow (L/s): 1, head (m): 2}"),
        ("Test 4\nDébit (L/s),HMT (m)\n" + ROWS, "columns: {flow: Débit, head: HMT}"),
        ("Test 4\nDébit,HMT\nL/s,m\n" + ROWS, "columns: {flow: 1, head: 2}"),
        ("pump," + HEADER + "A,0,9\nB,0,40.5\n,20,38.5\n,40,30\nC,5,5\n", "rows: {pump: B}"),
    ],
)
def test_the_station_names_what_the_table_does_not(text, keys, load):
    assert_is_the_curve(load(text, keys))


def test_diameters_from_a_digitisers_columns_or_a_column_of_their_own(load):
    digitised = load(
        "small,,large,\nX,Y,X,Y\n0,32,0,40.5\n30,25,20,38.5\n,,40,30\n",
        "columns: {flow (L/s): X}, diameters: [{impeller: 160 mm, columns: {head (m): small}}, "
        "{impeller: 180 mm, columns: {head (m): large}}]",
    )
    listed = load("D [mm]," + HEADER + "160,0,32\n,30,25\n180,0,40.5\n,20,38.5\n180,40,30\n")
    assert digitised == listed
    assert_is_the_curve(listed)
    assert (listed.impeller, listed.trims[0].head.flows) == (0.18, (0, 0.03))


def test_n_is_a_speed_or_a_power_by_its_unit(load):
    curve = load("Q [L/s];H [m];n, об/хв;N, кВт\n0;40;2900;5\n20;38;2900;9\n")
    assert (curve.speed, curve.power.values) == (2900, (5000, 9000))


def test_a_title_may_be_its_own_unit(load):
    curve = load("GPM,TDH (ft),BHP\n0,100,5\n1000,80,30\n")
    assert (curve.head.flows[1], curve.power.values[1]) == pytest.approx((0.0630902, 22371), 1e-5)


def test_zeros_that_stand_for_missing_points(load):
    curve = load("Q [L/s],H [m],NPSHr [m]\n0,40,0\n20,38,0\n30,35,2\n40,30,3\n")
    assert curve.npshr.values == (2, 3)
    assert codes(curve) == ["zero-as-missing"]


def test_a_misspelt_title_is_not_dropped_in_silence(load):
    load("Q [L/s],H [m],Efficency\n0,40,0\n20,38,60\n")
    assert codes(load.context) == ["unused-column"]


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ("Q,H\n" + ROWS, 1, "columns: {flow (m3/h): Q}"),
        ("a,b\n" + ROWS, 1, "columns:"),
        (ROWS, 1, "no titles"),
        ("Q H\n0 40\n", 1, "one column"),
        (HEADER, 1, "no points"),
        ("\n\n", 1, "empty"),
        (HEADER + "0,40,5\n20,38,5\n", 2, "decimal comma"),
        ("Q [L/h];H [m]\n0;40\n1,250;38\n", 3, "1,250"),
        ("Q [L/h];H [m]\n0;40,5\n1.250;38\n", 3, "1.250"),
        ("Q [L/h];H [m]\n0;40,5\n50;39.5\n1.250;38\n", 4, "1.250"),
        ("Q [L/h];H [m]\n500;40\n1.000;38\n", 3, "1.000"),
        (HEADER + "0,40\n#DIV/0!,38\n40,30\n", 3, "#DIV/0!"),
        (HEADER + "0,40\n20,38\n#REF!,#REF!\n", 4, "#REF!"),
        (HEADER + "0,40\n20,3B\n", 3, "B"),
        (HEADER + '0,40\n20,"38\n40,30\n', 3, "never ends"),
        (HEADER + ROWS + "D = 160 mm\n50,20\n", 5, "among the points"),
        (HEADER + "m3/h,m\n" + ROWS, 2, "another unit"),
        ("Q [L/s],H [m],Head [ft]\n0,1,2\n", 1, "both hold head"),
        ("Q [L/s],H [m],n [rpm]\n0,40,2900\n20,9,1450\n", 3, "rows: {n:"),
        ("pump," + HEADER + "A,0,40\nB,20,30\n", 3, "rows: {pump:"),
    ],
)
def test_table_refusals(text, line, says, load):
    with pytest.raises(InputError) as caught:
        load(text)
    assert says in str(caught.value)
    assert caught.value.problems[0].place.line == line


SHEET = [["Curve"], [], [None, "Q [L/s]", "H [m]"], [None, 0, 40.5], [1, 20, "38,5"], [2, 40, 30]]


def test_the_sheet_that_holds_a_curve_is_found_or_chosen(load):
    assert_is_the_curve(load(workbook(Notes=[["Made up"], ["Flow", 20]], Data=SHEET)))
    two = workbook(Slow=[["Q [L/s]", "H [m]"], [5, 5]], Fast=SHEET)
    assert_is_the_curve(load(two, "sheet: fast"))
    assert_is_the_curve(load(two, "sheet: 3"))
    with pytest.raises(InputError, match="sheet: Slow"):
        load(two)
    with pytest.raises(InputError, match='did you mean "Fast"'):
        load(two, "sheet: Fst")


def test_a_cell_shown_in_per_cent_is_read_as_shown(load):
    book = workbook(Data=[["Q [L/s]", "H [m]", "ККД, %"], [10, 40, 0.6], [20, 38, 0.75]])
    for cell in book["Data"]["C"]:
        cell.number_format = "0%"
    assert load(book).efficiency.values == pytest.approx((0.6, 0.75))


def test_a_formula_with_no_value_is_not_taken_for_a_missing_point(load):
    with pytest.raises(InputError, match="=C6-9"):
        load(workbook(Data=[*SHEET, [3, 50, "=C6-9"]]))


def test_a_damaged_workbook(load, tmp_path):
    with zipfile.ZipFile(tmp_path / "b.xlsx", "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    with pytest.raises(InputError, match="no Excel workbook"):
        CURVE_FILE.read(parse_tree("b.xlsx", "a"), Context(tmp_path), Key("file"))


@pytest.mark.parametrize("limit", ["POINTS", "CELLS", "WORKBOOK_BYTES"])
def test_limits_of_a_table(limit, load, monkeypatch):
    monkeypatch.setattr(limits, limit, 2)
    for content in [workbook(Data=SHEET)] + [HEADER + ROWS] * (limit != "WORKBOOK_BYTES"):
        with pytest.raises(InputError, match="the limit is"):
            load(content)


@pytest.mark.parametrize(
    "table",
    [
        "Об’ємна витрата, л/с;Напір, м\n1;2\n0;40,5\n20;38,5\n40;30",
        "№;Qн, л/с;Hн, м\n1;2;3\n1;0;40,5\n2;20;38,5\n3;40;30",
        "Q, тис. м3/год;H, м\n0;40,5\n0,072;38,5\n0,144;30",
        "Q [L/s],Q [gpm],H [m],H [ft]\n0,0,40.5,133\n20,317,38.5,126\n40,634,30,98",
    ],
)
def test_tables_of_reports_and_makers(load, table):
    assert_is_the_curve(load(table))


def test_a_point_is_not_taken_for_the_numbers_of_the_columns(load):
    assert load("№;Q [L/s];H [m]\n1;2;3\n2;4;2").head.values == (3, 2)
    assert load("Q [L/s];H [m]\n1;2\n2;1").head.values == (2, 1)


@pytest.mark.parametrize("titles", ["Q [L/s],H [m],H [ft]", "Q [L/s],Q [m3/h],H [m]"])
def test_columns_for_one_thing_that_differ_are_refused(load, titles):
    with pytest.raises(InputError, match="both hold"):
        load(titles + "\n0,40,41\n20,38,39")


DIGITISED = "Q [L/s],H [m],{} [L/s],eta [%]\n0,40.5,10,30\n20,38.5,35,70\n40,30,,"


@pytest.mark.parametrize("flow", ["Q_eta", "Flow (eff)", "Q2", "flow.1"])
def test_a_curves_own_flow_may_be_named_for_it(load, flow):
    curve = load(DIGITISED.format(flow))
    assert_is_the_curve(curve)
    assert curve.efficiency.flows == pytest.approx((0.01, 0.035))


@pytest.mark.parametrize(
    "table", [DIGITISED.format("second"), "Q, л/с;H, м;ККД агрегату\n0;40,5;0\n20;38,5;70"]
)
def test_a_column_that_may_matter_is_not_skipped_in_silence(load, table):
    load(table)
    assert codes(load.context) == ["unused-column"]


def test_a_table_on_its_side_has_the_same_limit(load):
    with pytest.raises(InputError, match="too many columns"):
        load("Q [L/s]" + ",1" * 2 * limits.POINTS)
