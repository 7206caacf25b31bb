"""What axe-core objects to in a page."""

from pathlib import Path

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
FINDINGS = """async () => (await axe.run({ preload: false, resultTypes: ["violations"] })).violations
  .map(({ id, impact, nodes }) => `${id} (${impact}): ${nodes.map((node) => node.target)}`)"""


def findings(page):
    if page.evaluate("() => typeof axe === 'undefined'"):
        page.evaluate(AXE.read_text("utf-8"))
    return page.evaluate(FINDINGS)
