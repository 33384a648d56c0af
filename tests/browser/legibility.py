"""Text in a page's figures as it is shown: how large it is, and what it is printed over."""

import numpy as np

from reportgen.figures.labels import overlaps

SMALLEST_PIXELS = 8
# For each figure, each text in sight: its size, and its box on the screen cut to the height of its letters.
_MEASURE = """async (page) => {
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  return [...page.querySelectorAll("svg.rg")].filter((figure) => figure.checkVisibility()).map((figure) =>
    [...figure.querySelectorAll("text")].flatMap((text) => {
      if (!text.checkVisibility({ visibilityProperty: true }) || !text.getClientRects().length) return [];
      const box = text.getBBox(), m = text.getScreenCTM(), scale = Math.hypot(m.a, m.b);
      const font = parseFloat(getComputedStyle(text).fontSize);
      const centre = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2).matrixTransform(m);
      const clip = text.ownerSVGElement, { x, y, width, height } = clip.viewBox.baseVal;
      const inner = centre.matrixTransform(clip.getScreenCTM().inverse());
      if (!box.width || inner.x < x || inner.y < y || inner.x > x + width || inner.y > y + height) return [];
      const placed = [centre.x, centre.y, scale * box.width / 2, scale * 0.38 * font, m.a / scale, m.b / scale];
      return [{ text: text.textContent, pixels: scale * font, box: placed }];
    }));
}"""


def texts_in_sight(page):
    return page.evaluate(_MEASURE)


def text_faults(page):
    faults = []
    for texts in filter(None, texts_in_sight(page)):
        faults += [f"{t['text']} is {t['pixels']:.1f} px" for t in texts if t["pixels"] < SMALLEST_PIXELS - 0.02]
        boxes = np.array([text["box"] for text in texts]).reshape(-1, 3, 2) @ [1, 1j]
        pairs = np.argwhere(np.triu(overlaps(boxes, boxes), 1))
        faults += [f"{texts[one]['text']} is over {texts[other]['text']}" for one, other in pairs]
    return faults


def page_length(tab):
    return tab.evaluate("document.documentElement.scrollHeight")
