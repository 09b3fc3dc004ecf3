"""Whether a map's coordinate reference system is geographic or projected."""

import re
from typing import Literal

Kind = Literal["degrees", "grads", "projected", "unknown"]

# From version 11.022 of the EPSG dataset: each run holds geographic systems, alone or with a
# height, and no projected one.
_GEOGRAPHIC = """
3819-3824 3888-3889 3906 4001-4025 4027-4036 4040-4047 4052-4055 4074-4081 4120-4216 4218-4388
4463-4466 4469-4470 4472 4475-4483 4490 4555-4558 4600-4646 4657-4765 4801-4811 4813-4821 4823-4824
4883-5013 5132 5228-5233 5245-5246 5251-5252 5263-5264 5323-5324 5340-5342 5353-5354 5359-5360
5364-5365 5370-5381 5392-5393 5451 5464 5467 5488-5489 5498-5500 5524-5527 5545-5546 5560-5561
5592-5593 5628 5681 5830 5885-5886 5942 6134-6135 6144 6207 6310-6311 6318-6325 6349 6364-6365 6649
6667-6668 6696-6700 6705-6706 6782-6783 6881-6883 6892 6894 6917 6979-6983 6986-6990 7034-7042
7072-7073 7084-7088 7133-7139 7372-7373 7400 7404 7406 7408-7410 7414 7423 7657-7686 7797-7798 7816
7843-7844 7880-7881 7885-7886 7900-7931 8042-8043 8085-8086 8231-8255 8349-8351 8360 8399-8431 8449
8542-8545 8684-8685 8694-8699 8817-8818 8860-8902 8906-8907 8916-8949 8972-9019 9053-9140 9147-9148
9152-9153 9183-9184 9248 9251 9253 9267 9286-9294 9299 9308-9309 9332-9333 9364 9372 9379-9384 9403
9422-9453 9462-9470 9474-9475 9500-9547 9656-9657 9695-9696 9701-9707 9723-9739 9754-9758 9763
9776-9785 9866 9871 9883-9893 9907 9924 9939 9948-9950 9964 9969 9974 9989-10158 10175-10178 10185
10191 10196 10204 10209 10214 10219 10224 10229 10237 10245 10249 10252 10256 10260 10265 10268
10272 10277 10283-10284 10293-10305 10307-10312 10318-10328 10345-10414 10468 10474-10475
10486-10488 10507 10545-10571 10605-10606 10623 10628 10651-10659 10670-10673 10679-10686 20001
20033-20041 20043-20046
"""
_IN_GRADS = (4807, 4810, 4811, 4816, 4819, 4821, 4901, 4902, 7400)
_CODE = re.compile(r"(EPSG|ESRI|wkid)\D{0,40}(?:[\d.]{1,9}[:/])??(\d{4,6})(?![\d.])", re.I)
_SAYS_PROJECTED = re.compile(r"PROJCS|PROJCRS|\+proj=(?!l[oa])|UTM", re.I)
_SAYS_GEOGRAPHIC = re.compile(
    r"CRS:?(84|83|27)|GEOGCS|GEOGCRS|\+proj=(longlat|latlon)|^WGS[ _]?(19)?84$", re.I
)


def name_of(crs: object) -> str:
    """What GeoJSON's member `crs` calls the system, in any of its forms."""
    if not isinstance(crs, dict) or not isinstance(properties := crs.get("properties"), dict):
        return f"EPSG:{crs}" if isinstance(crs, int) else str(crs)
    if "code" in properties:
        return f"{crs.get('type')}:{properties['code']}"
    return str(properties.get("name") or properties.get("href") or properties)


def kind_of(name: str) -> Kind:
    """By its definition, or else by its code. Of a compound system's codes the first counts."""
    if _SAYS_PROJECTED.search(name):
        return "projected"
    code = int(found[2]) if (found := _CODE.search(name)) else 0
    if code in _IN_GRADS:
        return "grads"
    runs = (run.split("-") for run in _GEOGRAPHIC.split())
    if _SAYS_GEOGRAPHIC.search(name) or any(int(run[0]) <= code <= int(run[-1]) for run in runs):
        return "degrees"
    return "projected" if 2000 <= code <= 10686 or 20002 <= code <= 32766 else "unknown"


def from_grads(east: float, north: float) -> tuple[float, float]:
    """Longitude and latitude. All systems in grads count from the meridian of Paris."""
    return 0.9 * east + 2.33722917, 0.9 * north
