"""Settings for the notebooks and the tests alike."""

import os

import pytest


def pytest_configure(config):
    config.addinivalue_line("markers", "browser: drives the built pages in Chromium")


def _fail_a_skip_in_ci(report):
    """A skip in CI would let a missing tool pass for a green run."""
    in_ci = os.environ.get("CI", "").lower() in ("true", "1")
    if in_ci and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"In CI a skip is a failure. {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _fail_a_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _fail_a_skip_in_ci((yield))
