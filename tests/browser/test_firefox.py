"""The main path in Firefox: a link, an edit, text, a file, and a second visit without the host."""

from tests.support.hosting import SNAPSHOT_STORED, hosted

STATUS_HAS = "(text) => document.querySelector('[role=status]')?.textContent.includes(text)"
COMPUTED = "() => performance.getEntriesByName('nof:drawn').some(({ detail }) => detail === 'final')"
EDITOR = "document.getElementById('graph-text').shadowRoot?.querySelector('.cm-content')"
CORNER = """() => {
  const { x, y } = document.getElementById("sketch").getBoundingClientRect();
  return [x + 12, y + 120];
}"""


def test_the_main_path(firefox, site, tmp_path):
    def shows(text):
        firefox.wait_for_function(COMPUTED)
        firefox.wait_for_function(STATUS_HAS, text)
        firefox.evaluate("() => performance.clearMarks('nof:drawn')")

    def vertices():
        return firefox.evaluate("() => parseInt(document.getElementById('summary').textContent)")

    wheel = tmp_path / "wheel.dot"
    wheel.write_text("graph { hub -- {a b c d e f}; a -- b -- c -- d -- e -- f -- a }")
    with hosted(site) as host:
        firefox.goto(host.home + "#edges=a-b,a-c,a-d,a-e,a-f")
        shows("1 non-orthogonal face")

        firefox.wait_for_function("() => document.getElementById('sketch-placeholder').hidden")
        firefox.drag(firefox.evaluate(CORNER))
        shows("1 non-orthogonal face")
        assert vertices() == 7

        firefox.evaluate("() => document.getElementById('toggle-text').click()")
        firefox.wait_for_function(f"() => {EDITOR}?.textContent.includes('a - f')")
        firefox.evaluate(f"() => {EDITOR}.focus()")
        firefox.type("p - q\n")
        firefox.wait_for_function("() => document.getElementById('summary').textContent.startsWith('9 ')")
        shows("1 non-orthogonal face")
        for button in "input[value=readable]", "#turn":
            firefox.evaluate("(button) => document.querySelector(button).click()", button)
            shows("non-orthogonal face")

        firefox.set_input_files("input[type=file]", wheel)
        shows("3 non-orthogonal faces")

        firefox.wait_for_function("() => navigator.serviceWorker.controller !== null")
        firefox.evaluate(SNAPSHOT_STORED)
        host.down = True
        firefox.reload()
        shows("3 non-orthogonal faces")
        assert firefox.evaluate("() => performance.getEntriesByName('nof:ready')[0].detail") == "snapshot"
    assert firefox.errors == []
