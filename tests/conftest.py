import gc


def pytest_collection_finish():
    """Else each `gc.collect()` under test walks every library and test that is loaded."""
    gc.freeze()


def pytest_collection_modifyitems(items):
    """The longest start first, so that no worker is left alone with them at the end. They share
    the static site, which a worker takes a while to build.
    """
    items.sort(key=lambda item: item.path.stem not in ("test_site", "test_other_browsers"))
