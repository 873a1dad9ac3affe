import gc


def pytest_collection_finish():
    """Else each `gc.collect()` under test walks every library and test that is loaded."""
    gc.freeze()
