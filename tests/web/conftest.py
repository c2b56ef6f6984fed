import pytest

from tests.support.page import Visit, browser_at, served


@pytest.fixture(scope="session")
def server():
    with served() as process:
        yield process


@pytest.fixture(scope="module")
def browser(chromium):
    with browser_at(chromium) as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Every test with a page also shows that it logs no error and asks no other server."""
    tab = Visit(browser, server.address, reduced_motion="reduce")
    yield tab
    tab.page.close()
    assert tab.errors == []
    own = server.address.partition("?")[0]
    assert tab.requests
    assert [url for url in tab.requests if not url.startswith((own, "data:"))] == []
