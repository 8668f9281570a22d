"""A network's map: junctions coloured by pressure, and links by flow."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap, PowerNorm

from pumpcli.output.plots.canvas import BLACK, GREY, RED, Axis, Canvas, Panel
from pumpcli.output.plots.network_layout import positions
from pumpcli.physics.friction import Array
from pumpcli.quantities import Kind
from pumpcli.solvers.steady.state import OPEN
from pumpcli.studies.network.snapshot import Snapshot

_NAMED_UP_TO = 40
_CLIPPED_FROM = 200
"""Junctions, from which the few at a pump's two sides do not set the scale for all."""
_AS_PICTURE_FROM = 5000
"""Nodes, from which an SVG or PDF holds the map as pixels, to stay small."""
_FLOWS = ListedColormap(colormaps["Blues"](np.linspace(0.35, 1, 256)))
_PLAIN = Axis("", Kind.NUMBER)


def draw_map(result: Snapshot, canvas: Canvas) -> None:
    points, to_scale = positions(result.network)
    canvas.title("Pressures and flows" + ("" if to_scale else " (the layout is not to scale)"))
    canvas.figure.set_size_inches(8.0, 6.4)
    panel = canvas.panel(canvas.figure.subplots(), _PLAIN, _PLAIN)
    panel.axes.set_axis_off()
    panel.axes.set_aspect("equal", adjustable="datalim")
    size = float(np.clip(2500 / len(points) ** 0.8, 1.0, 70))
    routes = _routes(result, points, to_scale)
    scales: dict[Axis, Any] = {Axis("Flow", Kind.FLOW): _links(result, routes, panel, size)}
    scales[Axis("Pressure", Kind.PRESSURE)] = _nodes(result, points, panel, size)
    _devices(result, routes, panel, size)
    for axis, colours in scales.items():
        if np.size(values := colours.get_array()):
            extend = "both" if values.max() > colours.norm.vmax else "neither"
            bar = canvas.figure.colorbar(
                colours, location="bottom", extend=extend, fraction=0.03, aspect=45, pad=0.02
            )
            bar.set_label(panel.title_of(axis))
    panel.axes.margins(0.08)
    panel.axes.autoscale_view()


def _routes(result: Snapshot, points: Array, to_scale: bool) -> list[Array]:
    """Each link's corners. Links side by side bow out, so that each can be seen."""
    network, routes = result.network, []
    laid: Counter[frozenset[str]] = Counter()
    for link in network.links:
        start, end = points[network.node_index[link.start]], points[network.node_index[link.end]]
        bends: Any = network.bends.get(link.id, ()) if to_scale else ()
        pair = frozenset((link.start, link.end))
        if not bends and (before := laid[pair]):
            side = (end - start)[::-1] * (1, -1) * (1 if link.start < link.end else -1)
            bends = [(start + end) / 2 + side * 0.2 * ((before + 1) // 2) * (-1) ** before]
        laid[pair] += 1
        routes.append(np.array([start, *bends, end]))
    return routes


def _middle(route: Array) -> Array:
    middle: Array = (route[(len(route) - 1) // 2] + route[len(route) // 2]) / 2
    return middle


def _links(result: Snapshot, routes: list[Array], panel: Panel, size: float) -> LineCollection:
    signed, passing = result.state.flows, result.state.statuses >= OPEN
    flows = panel.display.unit(Kind.FLOW).from_si(np.abs(signed))
    scale = PowerNorm(0.5, 0, flows.max() or 1.0)
    shown = [index for index in np.argsort(flows).tolist() if passing[index]]
    lines = LineCollection(
        [routes[index] for index in shown],
        array=flows[shown],
        cmap=_FLOWS,
        norm=scale,
        linewidths=(0.4 + size / 70) * (1 + 2.5 * np.sqrt(flows[shown] / scale.vmax)),
        rasterized=len(result.nodes) >= _AS_PICTURE_FROM,
    )
    panel.axes.add_collection(lines)
    if shut := [routes[index] for index in np.flatnonzero(~passing)]:
        dotted = LineCollection(shut, colors=GREY, linestyles=":", linewidths=1.2)
        panel.name(panel.axes.add_collection(dotted), "Closed")
    for index in np.flatnonzero(signed) if len(result.nodes) <= _NAMED_UP_TO else ():
        tail, tip = routes[index][:: 1 if signed[index] > 0 else -1][-2:]
        arrow = {"arrowstyle": "-|>", "color": _FLOWS(scale(flows[index])), "mutation_scale": 20}
        at = tail + 0.8 * (tip - tail)
        panel.axes.annotate("", at, at - 0.01 * (tip - tail), arrowprops=arrow, zorder=2)
    return lines


def _nodes(result: Snapshot, points: Array, panel: Panel, size: float) -> Any:
    kinds = np.array([node.type for node in result.nodes.values()])
    pascals = np.array([node.pressure_pa for node in result.nodes.values()], float)
    pressures, live = panel.display.unit(Kind.PRESSURE).from_si(pascals), ~np.isnan(pascals)
    shown = (kinds == "junction") & live
    dots = panel.axes.scatter(
        points[shown, 0],
        points[shown, 1],
        c=pressures[shown],
        s=size,
        cmap="plasma",
        linewidths=0,
        zorder=3,
        rasterized=len(points) >= _AS_PICTURE_FROM,
    )
    if shown.sum() > _CLIPPED_FROM:
        dots.set_clim(*np.percentile(pressures[shown], (1, 99)))
    for label, chosen, look in (
        ("Reservoir", kinds == "reservoir", {"marker": "v"}),
        ("Tank", kinds == "tank", {"marker": "s"}),
        ("Cut off", ~live, {"marker": "x", "color": RED}),
    ):
        if chosen.any():
            panel.point(
                points[chosen, 0], points[chosen, 1], label, markersize=5 + size / 15, **look
            )
    for name, point in (
        zip(result.nodes, points, strict=True) if len(points) <= _NAMED_UP_TO else ()
    ):
        panel.note(point[0], point[1], name, xytext=(6, 7))
    return dots


def _devices(result: Snapshot, routes: list[Array], panel: Panel, size: float) -> None:
    network, pump = result.network, "Fan" if result.station.fans else "Pump"
    for label, links, marker in ((pump, network.pumps, "o"), ("Valve", network.valves, "D")):
        spots = np.array([_middle(routes[network.link_index[link.id]]) for link in links])
        if links:
            look = {"marker": marker, "color": BLACK, "markerfacecolor": "white"}
            panel.point(spots[:, 0], spots[:, 1], label, markersize=4 + size / 15, **look)
