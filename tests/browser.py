"""What the tests in Chromium share: one browser a class, a file server, and checks of a page."""
import functools
import http.server
import os
import shutil
import threading
import urllib.parse

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

from harness import ROOT, Case

AXE = ROOT / "tests/node_modules/axe-core/axe.min.js"
PHONE, DESKTOP = (360, 740), (1366, 800)
PATIENCE = 30  # seconds


def start_chromium():
    """A headless Chromium that can reach no host but this machine."""
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or "chromium"
    for flag in ("--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 "--disable-dev-shm-usage", "--no-proxy-server",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"):
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver") or "chromedriver"),
                              options=options)
    driver.set_script_timeout(4 * PATIENCE)
    return driver


class FileServer(http.server.ThreadingHTTPServer):
    """Serves a folder at `url`, whose path is `prefix`. `requests` lists the paths asked for."""

    class Handler(http.server.SimpleHTTPRequestHandler):
        def translate_path(self, path):
            self.server.requests.append(urllib.parse.urlsplit(path).path)
            if not path.startswith(self.server.prefix):
                return os.path.join(self.directory, "outside the site")
            return super().translate_path(path[len(self.server.prefix) - 1:])

        def end_headers(self):
            self.send_header("Cache-Control", "no-store")
            super().end_headers()

        def log_message(self, *arguments):
            pass

    def __init__(self, folder, prefix="/"):
        super().__init__(("127.0.0.1", 0), functools.partial(self.Handler, directory=str(folder)))
        self.prefix, self.requests = prefix, []
        self.url = f"http://127.0.0.1:{self.server_port}{prefix}"
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def close(self):
        self.shutdown()
        self.server_close()


class BrowserCase(Case):
    """`self.driver` is Selenium's. Each test starts on a desktop screen in the light scheme."""

    @classmethod
    def setUpClass(cls):
        cls.driver = start_chromium()
        cls.addClassCleanup(cls.driver.quit)

    def setUp(self):
        self.driver.get("about:blank")
        self.emulate()
        self.console_errors()

    def serve(self, folder, prefix="/"):
        """A FileServer that stops when the test ends."""
        server = FileServer(folder, prefix)
        self.addCleanup(server.close)
        return server

    def emulate(self, screen=DESKTOP, scheme="light", media="screen", javascript=True):
        """Sets the reader's device. Motion is reduced, so that no test waits for a transition."""
        send = self.driver.execute_cdp_cmd
        send("Emulation.setDeviceMetricsOverride",
             {"width": screen[0], "height": screen[1], "deviceScaleFactor": 1, "mobile": False})
        send("Emulation.setEmulatedMedia", {"media": media, "features": [
            {"name": "prefers-color-scheme", "value": scheme},
            {"name": "prefers-reduced-motion", "value": "reduce"}]})
        send("Emulation.setScriptExecutionDisabled", {"value": not javascript})

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def press(self, *keys):
        """Types into whatever has the focus."""
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()

    def evaluate(self, expression, *arguments):
        """The value of a JavaScript expression, awaited if it is a promise."""
        return self.driver.execute_script(f"return ({expression})", *arguments)

    def wait(self, condition, what=""):
        """Calls `condition()` until it gives something true, and returns that."""
        return WebDriverWait(self.driver, PATIENCE, 0.05).until(lambda _: condition(), what)

    def console_errors(self):
        """Errors and failed requests since the last call, but for the browser's own favicon.ico."""
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["level"] == "SEVERE" and "/favicon.ico" not in entry["message"]]

    def sideways_scroll(self):
        """How many pixels wider than the window the page is."""
        return self.evaluate("document.documentElement.scrollWidth"
                             " - document.documentElement.clientWidth")

    def axe_violations(self):
        """What axe-core finds in the page as it stands, one line for each element."""
        if not self.evaluate("'axe' in window"):
            self.driver.execute_script(AXE.read_text())
        found = self.evaluate("axe.run({resultTypes: ['violations']}).then(r => r.violations)")
        return [f"{rule['id']}: {node['target']}: {node['failureSummary']}"
                for rule in found for node in rule["nodes"]]
