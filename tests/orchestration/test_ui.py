"""Dagster's UI in a real browser, and Dagster's own launcher."""

import os
import re
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from python_assets.home import Home
from tests.agency_files import fannie_one_file, write_rows
from tests.command import SCRIPTS, rows

pytestmark = pytest.mark.slow

CHECKOUT = Path(__file__).parents[2]
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
# Only a guard against hanging.
PATIENCE_SECONDS = 400


@contextmanager
def serving(home):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = subprocess.Popen(
        [SCRIPTS / "mortgage-risk", "ui", "--home", home, "--port", str(port)], start_new_session=True
    )
    try:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not _is_listening(port):
            assert server.poll() is None and time.monotonic() < deadline
            time.sleep(0.5)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.send_signal(signal.SIGTERM)
        try:
            server.wait(60)
        except subprocess.TimeoutExpired:
            os.killpg(server.pid, signal.SIGKILL)


def _is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def page_on(address):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER)
        page = browser.new_page(viewport={"width": 1800, "height": 1100}, base_url=address)
        page.route(lambda url: not url.startswith(address), lambda route: route.abort())
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        expect.set_options(timeout=PATIENCE_SECONDS * 1000)
        yield page
        browser.close()


@pytest.mark.skipif(not BROWSER, reason="no Chromium or Chrome on the PATH")
def test_the_ui_shows_the_graph_and_materializes_a_quarter(tmp_path):
    home = Home(tmp_path / "home").create()
    made = {"100000000001": "2007-08", "100000000002": "2007-09", "100000000003": "2007-10"}
    loans = [fannie_one_file(loan_id, "2008-01", origination_month=month) for loan_id, month in made.items()]
    write_rows(home.inbox / "loans.csv", loans)

    with serving(home.root) as address, page_on(address) as page:
        page.goto("/asset-groups")
        for group in ("lake", "seeds", "staging", "intermediate", "stressed_default", "marts", "publishing"):
            expect(page.get_by_text(group, exact=True).last).to_be_visible()
        page.goto("/jobs")
        page.get_by_role("link", name="build").first.click()
        page.get_by_role("button", name="Materialize all").click()
        page.get_by_text("Select a partition or create one").click()
        page.get_by_placeholder("Filter").fill("2007Q3")
        page.get_by_text("2007Q3", exact=True).first.click()
        page.get_by_text("Launch runs to materialize").click()
        with page.expect_response(lambda response: "LaunchPipelineExecution" in response.url):
            page.get_by_role("button", name="Launch").click()
        page.goto("/runs")
        outcome = page.get_by_text(re.compile("^(Success|Failure)$")).first
        expect(outcome).to_be_visible()
        assert outcome.inner_text() == "Success"

    assert rows(home.root, "select origination_quarter, count(*) from marts.loans group by 1") == [("2007Q3", 2)]


def test_dagsters_launcher_loads_the_checkouts_workspace(tmp_path):
    environment = {**os.environ, "MORTGAGE_RISK_HOME": str(tmp_path / "home"), "DAGSTER_HOME": str(tmp_path)}
    shutil.copy(CHECKOUT / "dagster.yaml", tmp_path)
    command = [SCRIPTS / "dagster", "job", "list", "--workspace", "workspace.yaml"]
    assert "Job: build" in subprocess.check_output(command, cwd=CHECKOUT, env=environment, text=True)
