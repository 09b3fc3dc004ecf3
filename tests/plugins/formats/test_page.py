"""The HTML page, in Chromium."""

import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By

import tourkit
from support.tables import AWKWARD, AWKWARD_NAMES, read

pytestmark = pytest.mark.xdist_group("browser")


@pytest.fixture(scope="module")
def browser():
    if (driver := shutil.which("chromedriver")) is None:
        pytest.skip("no chromedriver")
    options = webdriver.ChromeOptions()
    for flag in ("headless", "no-sandbox", "disable-dev-shm-usage", "window-size=1200,800"):
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chromium:
        yield chromium


@pytest.fixture
def page(browser, tmp_path):
    """The open page. It may neither fetch anything nor log a complaint."""
    tourkit.solve(read(AWKWARD)).write(file := tmp_path / "route.html")
    browser.get(file.as_uri())
    yield browser
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert browser.get_log("browser") == []


def texts(page, selector):
    return {
        each.get_attribute("textContent") for each in page.find_elements(By.CSS_SELECTOR, selector)
    }


def width(page):
    return page.find_element(By.ID, "drawing").rect["width"]


def test_names_are_drawn_and_listed_as_text(page):
    assert texts(page, "#names text") == texts(page, "#stops th") == set(AWKWARD_NAMES)
    assert texts(page, "b, i") == set()


def test_the_buttons_zoom(page):
    whole = width(page)
    assert whole > 300
    page.find_element(By.ID, "closer").click()
    assert width(page) == pytest.approx(2 * whole, rel=0.05)
    page.find_element(By.ID, "whole").click()
    assert width(page) == pytest.approx(whole)


def test_a_click_in_the_list_brings_the_stop_to_the_middle(page):
    page.find_elements(By.CSS_SELECTOR, "#stops tr")[2].click()
    middle = page.find_element(By.ID, "map").rect["width"] / 2
    chosen = page.find_element(By.ID, "chosen")
    assert float(chosen.get_attribute("cx")) == pytest.approx(middle, abs=1)
    assert chosen.get_attribute("r") != "0"
