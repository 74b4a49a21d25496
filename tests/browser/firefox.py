"""Find Firefox. Run as a program, install one if there is none."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import sync_playwright

from tests.browser.chromium import apt_install


def installed():
    names = ("firefox-esr", "firefox")
    return os.environ.get("RMCORE_FIREFOX") or next(filter(None, map(shutil.which, names)), None)


def playwrights():
    with sync_playwright() as playwright:
        return playwright.firefox.executable_path


def command(profile, url):
    # With no names to resolve, Firefox's own services stay off the network.
    (profile / "user.js").write_text('user_pref("network.dns.disabled", true);\n')
    script = "from tests.browser.firefox import playwrights; print(playwrights(), end='')"
    # In a process of its own, since this one may already run Playwright.
    path = installed() or subprocess.check_output([sys.executable, "-c", script], text=True)
    return [path, "--headless", "--no-remote", "--profile", str(profile), url]


if __name__ == "__main__" and not installed() and not apt_install("firefox-esr"):
    subprocess.run([sys.executable, "-m", "playwright", "install", "firefox"], check=True)
