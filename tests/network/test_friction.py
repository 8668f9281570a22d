import math

import fluids
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pumpcli.model.fluid import Fluid
from pumpcli.model.options import Options
from pumpcli.model.pipe import Pipe
from pumpcli.physics import friction
from pumpcli.solvers.steady import pipe_loss, pipe_working

WATER = Fluid(1000, 1e-6)


@given(st.floats(3.61, 9), st.floats(0, 0.05))
def test_colebrook_is_that_of_the_fluids_package(decades, roughness):
    expected = fluids.friction.Clamond(10**decades, roughness)
    assert friction.colebrook(10**decades, roughness)[0] == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("formula", friction.TURBULENT_FROM)
@pytest.mark.parametrize("roughness", [0, 1e-3, 0.05])
def test_the_loss_rises_smoothly_from_laminar_to_turbulent(formula, roughness):
    reynolds = np.geomspace(500, 2e4, 20_001)
    factor, slope = friction.darcy_factor(reynolds, roughness, formula)
    measured = np.gradient(np.log(factor), np.log(reynolds))
    assert slope[1:-1] == pytest.approx(measured[1:-1], abs=0.02)
    assert (np.diff(factor * reynolds**2) > 0).all()
    assert factor[0] == 64 / 500


def test_mandrus_case_3_1():
    """Hydraulic and Aerodynamic Machines, example 3.1, recomputed with its g of 9.81."""
    pipe = Pipe("p", length=80, diameter=0.1, law="roughness", coefficient=4e-5, k=9.2)
    working = pipe_working(pipe, -0.015, Fluid(1000, 0.8e-6), Options(friction="altshul"))
    assert working.reynolds == pytest.approx(238_732, abs=1)
    assert working.friction_factor == pytest.approx(0.0178, abs=5e-5)
    assert working.friction_loss + working.local_loss == pytest.approx(-4.357, rel=1e-3)


@pytest.mark.parametrize(
    ("kind", "velocity", "resistance"),
    [
        ("used steel", 1.5, 0.02262),
        ("used steel", 0.6, 0.02262 * 1.114),
        ("new steel", 1, 0.01858),
        ("new cast iron", 1, 0.02172),
        ("asbestos-cement", 1, 0.01497),
        ("plastic", 1, 0.01397),
    ],
)
def test_shevelev_gives_the_specific_resistance_of_a_616_mm_pipe(kind, velocity, resistance):
    pipe = Pipe("p", length=1, diameter=0.616, law="shevelev", kind=kind)
    flow = velocity * pipe.area
    assert pipe_loss(pipe, flow, WATER, Options()) / flow**2 == pytest.approx(resistance, rel=1e-3)


def test_shevelevs_step_leaves_the_loss_rising():
    velocity = np.linspace(1.1, 1.3, 2001)
    factor, _ = friction.shevelev_factor(velocity, 0.3, friction.SHEVELEV_KINDS["used steel"])
    assert (np.diff(factor * velocity**2) > 0).all()


def test_laminar_loss_is_hagen_and_poiseuilles():
    pipe = Pipe("p", length=50, diameter=0.02, law="roughness", coefficient=1e-4)
    expected = 128 * 1e-4 * 50 * 1e-4 / (math.pi * 9.80665 * 0.02**4)
    assert pipe_loss(pipe, 1e-4, Fluid(900, 1e-4), Options()) == pytest.approx(expected)
