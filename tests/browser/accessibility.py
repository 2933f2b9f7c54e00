"""The axe-core check of whatever a page shows."""

from pathlib import Path

_AXE = Path(__file__).parents[2] / "frontend/node_modules/axe-core/axe.min.js"
# Text that is fading in has too little contrast, and a spinner never stops.
_SETTLE = """async () => {
    for (let frames = 0; frames < 4; frames++) await new Promise(requestAnimationFrame);
    const ending = document.getAnimations().filter((each) => each.effect.getTiming().iterations !== Infinity);
    await Promise.allSettled(ending.map((each) => each.finished));
}"""
_RUN = """async () => (await axe.run({ resultTypes: ["violations"] })).violations"""


def assert_accessible(page):
    """Fail on any serious or critical finding, naming its rule and its first few elements."""
    if not page.evaluate("'axe' in window"):
        # Evaluated, since the site's content security policy would refuse a script tag.
        page.evaluate(_AXE.read_text(encoding="utf-8"))
    page.evaluate(_SETTLE)
    findings = [
        f"{found['id']} ({found['impact']}): {node['html'][:200]}\n{node['failureSummary']}"
        for found in page.evaluate(_RUN)
        if found["impact"] in ("serious", "critical")
        for node in found["nodes"][:3]
    ]
    assert not findings, "\n\n".join(findings)
