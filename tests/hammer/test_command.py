"""The command: sizing, tables, pictures and what it refuses."""

import csv

import pytest
from hammer.surge_rigs import AREA, CUT, INERTANCE, PIPE, G, line, solve, station, valved
from pytest import approx
from support import SAMPLES, codes, message, run_cli, run_json, write

from pumpcli.solvers.surge import sweep_name


def rated(head):
    return f"{PIPE}, rating: {head * 1000 * G} Pa"


def test_the_smallest_tank_is_that_of_the_closed_form():
    tank = "devices: [{id: T, type: surge_tank, node: J}], time_step: 0.2 s"
    result = solve(line(f"{CUT}, {tank}, duration: 1 s", pipe=rated(154)), size="T")
    assert 1 <= result.sizing.area_m2 / (INERTANCE * AREA**2 / 4**2) + 0.003 < 1.02
    assert result.within_limits and result.sizing.governed_by == "over-rating"


def test_a_size_from_the_rough_grid_is_settled_on_the_default_one():
    tank = f"{CUT}, devices: [{{id: T, type: surge_tank, node: J, area: %s m2}}]"
    sized = solve(line(tank % 0.05, pipe=rated(175)), size="T")
    area = sized.sizing.area_m2
    same, less = (solve(line(tank % size, pipe=rated(175))) for size in (area, area / 1.015))
    assert sized.duration_s / sized.time_step_s > 3000
    assert same.max_pressure_pa == sized.max_pressure_pa
    assert same.within_limits and less.within_limits is False


def test_the_smallest_vessel_stores_the_columns_energy():
    vessel = "devices: [{id: D, type: air_vessel, node: J, air_volume: 1 m3, volume: 1.1 m3}]"
    text = line(f"{CUT}, {vessel}, time_step: 0.1 s", 50, -1, rated(70.39))
    sizing = solve(text, size="D").sizing
    # A rigid column takes 5 m3 of air to 70.39 m, and out to 6.28 m3.
    assert (sizing.air_volume_m3, sizing.volume_m3) == approx((5, 1.1 * 6.28), rel=0.025)


def test_the_shortest_stroke_is_allievis():
    text = valved("events: [{close: V}], time_step: 0.05 s", pipe=rated(177.92))
    # Closing in 6 s gives 177.92 m after the first reflection, which is the highest.
    assert solve(text, size="V").sizing.stroke_time_s == approx(6, rel=0.012)


def test_a_flywheel_is_sized_to_the_edge_and_proved():
    settings = "min_pressure: 2 bar, time_step: 0.05 s"
    result = solve(station(settings, "inertia: 1 kg m2"), size="P1")
    assert result.min_pressure_pa >= 2e5 and "no-rating" in {w.code for w in result.warnings}
    less = solve(station(settings, f"inertia: {1 + 0.98 * result.sizing.inertia_kg_m2} kg m2"))
    assert less.min_pressure_pa < 2e5 and less.within_limits is False


def test_sizing_says_when_nothing_is_needed_or_nothing_helps(tmp_path):
    tank = f"{CUT}, time_step: 0.2 s, devices: [{{id: T, type: surge_tank, node: J, area: 1 m2%s}}]"
    easy = write(tmp_path, line(tank % "", pipe=rated(300)))
    assert "without T" in run_cli("hammer", easy, "--size", "T").stdout
    choked = tank.replace("1 m2", "0.001 m2") % ", inflow_diameter: 1 mm"
    for text, words in (
        (line(choked, pipe=rated(200)), "no size of T"),
        (line(choked, pipe=rated(100)), "steady pressure"),
    ):
        assert words in message(
            run_json("hammer", write(tmp_path, text), "--size", "T", exit_code=3)
        )


def test_the_tables_the_worked_solution_and_the_picture(tmp_path):
    sample, picture = SAMPLES / "trip-over-summit.yaml", tmp_path / "a.svg"
    options = ("--compare", "--explain", "--set", "hammer.duration=35 s", "--plot", picture)
    text = run_cli("hammer", sample, *options).stdout
    marks = ["Screening", "Without the devices", "Highest pressure", "AIR, air valve", "Korteweg"]
    places = [text.index(mark) for mark in marks]
    assert places == sorted(places)
    assert max(map(len, text.splitlines())) <= 80
    assert all(words in picture.read_text() for words in ("Without devices", "Rating", "Vapour"))


def test_the_worked_step_satisfies_its_equation():
    transient = solve(valved("events: [{close: V, over: 3 s}], duration: 2.3 s")).verdict.transient
    wave, impedance, flow, head = transient.last_step(transient.mesh.pipes["P"])
    assert flow != approx(AREA) and head == approx(wave - impedance * flow)


def test_screening_alone_runs_nothing(tmp_path):
    path = write(tmp_path, line(f"{CUT}, time_step: 1e-9 s"))
    result = run_json("hammer", path, "--screen", "--plot", tmp_path / "a.png")["result"]
    assert result["screening"]["reasons"] == ["no-rating"] and "nodes" not in result


def test_envelope_and_histories_as_csv(tmp_path):
    path, table = write(tmp_path, line(f"{CUT}, duration: 3 s, watch: [J]")), tmp_path / "t.csv"

    def rows(*options):
        assert run_cli("hammer", path, "--csv", table, *options).exit_code == 0
        return list(csv.DictReader(table.read_text().splitlines()))

    envelope = rows("--table", "envelope")
    assert [float(row["distance_m"]) for row in envelope] == approx(range(0, 1001, 10))
    assert float(envelope[50]["max_head_m"]) == approx(251.97, abs=0.01)
    history = [row for row in rows("--series", "--table", "nodes") if row["id"] == "J"]
    assert (float(history[-1]["time_s"]), float(history[-1]["head_m"])) == approx(
        (3, 48.03), abs=0.01
    )


def test_an_adjusted_wave_speed_is_reported(tmp_path):
    path = write(tmp_path, line(f"{CUT}, time_step: 0.4 s"))
    output = run_json("hammer", path)
    pipe = output["result"]["pipes"]["P"]
    assert (pipe["wave_speed_m_s"], pipe["grid_wave_speed_m_s"]) == approx((1000, 1000 / 1.2))
    assert "wave-speed-adjusted" in codes(output)
    assert "833" in run_cli("hammer", path).stdout


def test_the_version_names_the_sweep():
    assert sweep_name() in run_cli("--version").stdout


def device(text):
    return line(f"{CUT}, devices: [{{id: D, {text}}}]")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (line(CUT).replace(", wave_speed: 1000 m/s", ""), "no wave_speed and no wall"),
        (line(f"{CUT}, time_step: 1e-6 s, duration: 1000 s"), "time_step of 0.000101 s would fit"),
        (line(f"{CUT}, time_step: 5 s"), "under half"),
        (line(""), "nothing happens"),
        (line("events: [{demand: K, to: 0}]"), 'no node "K"'),
        (line("events: [{demand: R, to: 0}]"), "fixed head"),
        (line("events: [{demand: J}]"), "no to"),
        (line("events: [{close: P}]"), "cannot be stroked"),
        (line("events: [{at: 1 s}]"), "what happens"),
        (line(f"{CUT}, watch: [X]"), 'no node "X"'),
        (line(f"{CUT}, pipes: [{{id: Q, rating: 1 bar}}]"), 'no pipe or valve "Q"'),
        (line(CUT, pipe=PIPE + ", profile: {distance: [2 km], elevation: [0]}"), "1000 m long"),
        (line(CUT, pipe=PIPE + ", slam: {delay: 1 s}"), "no check valve"),
        (valved("events: [{close: V, time: [2 s, 1 s], opening: [1, 0]}]"), "does not rise"),
        (valved("events: [{close: V, count: 1}]"), 'unknown key "count" in close'),
        (valved("events: [{close: V}]", "k: 1, status: closed"), "closed from the start"),
        (station("events: [{trip: P1, count: 2}]"), "1 copies"),
        (station("").replace("speed: 1450 rpm, ", ""), "needs its speed"),
        (device("type: air_vessel, node: J"), "air_volume: 4 m3, or find it with --size D"),
        (device("type: surge_tank, node: J"), "no area"),
        (device("type: air_chamber, node: J"), "one of air_vessel"),
        (line(f"{CUT}, wall: {{thickness: 9 mm, material: cast iron}}"), "its modulus instead"),
        (device("type: air_vessel, node: J, air_volume: 2 m3, volume: 1 m3"), "fills the whole"),
        (device("type: air_vessel, node: R, air_volume: 2 m3"), "at a reservoir"),
        (device("type: surge_tank, node: J, area: 1 m2, top: 10 m"), "spills"),
        (device("type: surge_tank, pipe: P, distance: 2 km, area: 1 m2"), "past the end"),
        (device("type: surge_tank, node: J, area: 1 m2, level: 3 m"), "bottom, top, inflow_"),
        (device("type: one_way_tank, node: J, area: 1 m2, level: 200 m"), "drains"),
        (device("type: relief_valve, node: J, diameter: 1 in, set_pressure: 1 bar"), "set below"),
        (device("type: flywheel, inertia: 1 kg m2"), "no pump"),
    ],
)
def test_bad_input_says_what_is_wrong_and_where(tmp_path, text, words):
    output = run_json("hammer", write(tmp_path, text), exit_code=2)
    assert words in message(output)
    assert output["errors"][0]["line"]


def test_a_line_that_cannot_run_full_has_no_solution(tmp_path):
    text = line(CUT, pipe=PIPE + ", profile: {distance: [500 m], elevation: [165 m]}")
    assert "500 m along P" in message(run_json("hammer", write(tmp_path, text), exit_code=3))


def test_an_inflow_with_no_way_out_has_no_solution(tmp_path):
    text = valved("events: [{close: V}]").replace(
        "{id: out, head: 0 m}", "{id: out, demand: -9 L/s}"
    )
    assert "runs away" in message(run_json("hammer", write(tmp_path, text), exit_code=3))
