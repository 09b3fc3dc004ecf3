import numpy as np
import pytest

from tourkit import InputError
from tourkit.linear import LinearModel, Rows

WEIGHTS = np.arange(12.0).reshape(3, 4)


@pytest.mark.parametrize(
    "formula",
    [
        lambda x, y: x[1, 2] + 2 * y[0] - 3,
        lambda x, y: WEIGHTS * x - y,
        lambda x, y: 1 - (x + x).sum(axis=0) * WEIGHTS[0] + y,
        lambda x, y: (x + 1).sum(axis=1) + y.sum(),
        lambda x, y: WEIGHTS - x[[2, 0, 0]][:, ::-1],
        lambda x, y: sum(y) - y[0] - x[WEIGHTS > 99].sum(),
    ],
)
def test_expressions_reckon_as_numpy_does(formula):
    model = LinearModel()
    x, y = model.variables("x", (3, 4)), model.variables("y", 4)
    point = np.random.default_rng(0).random(16)
    expected = formula(point[:12].reshape(3, 4), point[12:])
    assert formula(x, y).at(point) == pytest.approx(expected)
    assert (formula(x, y) <= 1).violation(point) == pytest.approx(np.ravel(expected) - 1)
    assert (formula(x, y) >= 1).violation(point) == pytest.approx(1 - np.ravel(expected))
    assert (formula(x, y) == 1).violation(point) == pytest.approx(abs(np.ravel(expected) - 1))


def test_violated_rows_come_once_each_and_the_worst_first():
    x = LinearModel().variables("x", 3)
    rows = Rows.join([x[0] + x[1] <= 1, x[2] <= 1, x[1] + x[0] <= 1, x.sum() <= 1])
    assert [columns for columns, *_ in rows.violated(np.ones(3))] == [[0, 1, 2], [0, 1]]


def test_dualized_rows_charge_each_multiplier_for_its_own_side():
    x = LinearModel().variables("x", 2)
    rows = Rows.join([x[0] + 2 * x[1] >= 3, x[1] <= 5, x[0] <= 7])
    costs, constant = rows.dualized(np.array([2.0, -1.0, 0.0]), np.array([10.0, 10.0]))
    assert (costs.tolist(), constant) == ([8, 7], 1)


def test_a_derived_model_leaves_its_original_alone():
    model = LinearModel()
    x = model.variables("x", 2)
    model.require("one", x.sum() == 1)
    other = model.relaxed().fixed(x[0], 1).without("one")
    assert (other.derived, len(other.rows()), other.lower.tolist()) == (True, 0, [1, 0])
    assert (model.derived, len(model.rows()), model.lower.tolist()) == (False, 1, [0, 0])
    assert model.integer.all()


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_other_solvers_read_the_files(tmp_path, suffix):
    """The items of weight 4 and 3 are worth 15; z follows them down to -2; the offset adds 100."""
    scip = pytest.importorskip("pyscipopt").Model()
    model = LinearModel()
    x = model.variables("take it", (2, 2), cost=[[-9, -6], [-10, -1]])
    z = model.variables("z", 1, cost=0.5, lower=-np.inf, upper=np.inf, integer=False)
    model.require("weight", (x * [[4, 3], [6, 2]]).sum() <= 8.5, x[0, 0] - x[0, 0] <= 1)
    model.require("range", Rows.from_entries(1, 0, [0, 1, *z.columns], lower=0, upper=3))
    model.offset = 100
    model.write(path := tmp_path / f"model{suffix}")
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.optimize()
    assert scip.getObjVal() == pytest.approx(84)


def test_mistakes_are_named(tmp_path):
    model = LinearModel()
    x = model.variables("x", 2)
    with pytest.raises(TypeError, match="not linear"):
        x * x
    with pytest.raises(ValueError, match="two blocks"):
        model.variables("x", 1)
    with pytest.raises(InputError, match=r"\.lp or \.mps"):
        model.write(tmp_path / "model.txt")
