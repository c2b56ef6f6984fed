import pytest

from tests.support.page import Visit, browser_at, served


@pytest.fixture(scope="session")
def server():
    with served() as process:
        yield process


@pytest.fixture(scope="module")
def tab(chromium, server):
    """One for all tests, as a new one takes Chromium longer than most tests do."""
    with browser_at(chromium) as browser:
        yield Visit(browser, server.address, reduced_motion="reduce")


@pytest.fixture
def visit(tab):
    """Every test with a page also shows that it logs no error and asks no other server."""
    tab.errors.clear()
    tab.requests.clear()
    yield tab
    requests = list(tab.requests)
    assert tab.errors == []
    own = tab.address.partition("?")[0]
    assert requests
    assert [url for url in requests if not url.startswith((own, "data:"))] == []
