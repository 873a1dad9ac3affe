"""Install the project as users do, far from the checkout, and use it there.

A wheel is tried in full. The checkout's git URL, which installs the last commit, must then give the
same files.
"""

import json
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from ffactor.viz.lecture.browser import launched
from support.page import Tab
from support.servers import file_server

ROOT = Path(__file__).resolve().parents[1]


def pip(python, *arguments):
    command = [python, "-m", "pip", "--disable-pip-version-check", "-q", *arguments]
    subprocess.run(command, check=True)


def installed(requirement, home, *options):
    """The folder of its commands, and the names of its files."""
    scripts = home / ("Scripts" if sys.platform == "win32" else "bin")
    pip(scripts / "python", "install", "--no-compile", *options, requirement)
    (record,) = home.rglob("ffactor-*.dist-info/RECORD")
    return scripts, {line.split(",")[0] for line in record.read_text("utf-8").splitlines()}


def use(scripts, home, browser):
    (home / "g.csv").write_text("a,b,3\nb,c,5\nc,d,3\nd,a,2\n")

    def ffactor(*arguments):
        return subprocess.check_output([scripts / "ffactor", *arguments], cwd=home, text=True)

    assert json.loads(ffactor("solve", "g.csv", "-f", "1", "--json"))["weight"] == 7
    ffactor("export", "g.csv", "-f", "1", "-o", "run.html")
    tab = Tab(browser).open((home / "run.html").as_uri())
    tab.press("End")
    assert tab.text("headline") == "Optimal: total weight 7"
    command = [scripts / "ffactor", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=home, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = re.search(r"http\S+", server.stdout.readline())[0]
            tab.open(url).page.get_by_text("Watch an example").click()
            tab.chart()
            tab.press("b")
            assert tab.text("headline") == "A blossom forms: B1"
            assert tab.stage.bounding_box()["width"] > 800, "the styles are there"
            assert tab.download("slides.pdf").read_bytes().startswith(b"%PDF")
            assert "Blossoms" in tab.open(f"{url}?lesson=blossoms").text("page-number")
            assert "Greedy fails" in tab.open(f"{url}?lesson=walks").text("page-number")
            tab.page.goto(f"{url}lab/")
            tab.page.get_by_role("link", name="The lesson").wait_for()
            assert "not an answer" in tab.open(f"{url}?what-if=parity").text("banner")
        finally:
            server.terminate()
    ffactor("site", "g.csv", "-o", "site")
    with file_server(home / "site") as url:
        tab.open(f"{url}?file=g").command("method", "plain")
        tab.page.wait_for_url("**#graph=*", timeout=120_000)  # Python in the browser has run it
        tab.press("End")
        assert tab.text("headline") == "Optimal: total weight 7"
        tab.page.goto(f"{url}lab/")
        tab.page.wait_for_selector(".js-line")
    assert tab.errors == []


with tempfile.TemporaryDirectory() as folder, launched() as chromium:
    home = Path(folder, "home")
    venv.create(home, with_pip=True)
    pip(sys.executable, "wheel", "--no-deps", "-w", folder, ROOT)
    scripts, files = installed(str(next(Path(folder).glob("*.whl"))), home)
    use(scripts, home, chromium)
    _, committed = installed(f"git+{ROOT.as_uri()}/", home, "--no-deps", "--force-reinstall")
    assert committed == files, committed ^ files
    subprocess.run([scripts / "ffactor", "solve", "g.csv"], cwd=home, check=True)
    print("Installed from a wheel and from git; solved, exported, served and published.")
