from support import ROOT
from support.surface import surface


def test_the_public_surface_is_as_pinned():
    pinned, present = set((ROOT / "tests" / "surface.txt").read_text().splitlines()), surface()
    relaxed = {line for line in pinned if f"{line}, optional" in present}
    assert sorted(pinned - present - relaxed) == [], "this breaks a promise to users"
    assert sorted(present - pinned) == [], "pin it, as CONTRIBUTING.md says, or make it private"
