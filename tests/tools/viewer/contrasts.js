// WCAG's contrast of each text, and of each control's edge and each line, with what lies behind it.
() => {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });

  // The luminance of some layers of paint, each a colour and an opacity.
  function luminance(layers) {
    for (const [colour, opacity] of [["white", 1], ...layers]) {
      Object.assign(canvas, { fillStyle: colour, globalAlpha: opacity }).fillRect(0, 0, 1, 1);
    }
    const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data]
      .map((value) => value / 255)
      .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  }

  function behind(element) {
    if (!element) return [];
    const { backgroundColor } = getComputedStyle(element);
    const layers = [...behind(element.parentElement), [backgroundColor, 1]];
    const frame = element.matches("text") && element.parentElement.querySelector(":scope > rect");
    const { fill = "none", fillOpacity } = frame ? getComputedStyle(frame) : {};
    return fill === "none" ? layers : [...layers, [fill, fillOpacity]];
  }

  function contrast(element, paint, under) {
    const pair = [luminance(behind(under)), luminance([...behind(under), paint])];
    const ratio = (Math.max(...pair) + 0.05) / (Math.min(...pair) + 0.05);
    return [ratio, element.outerHTML.slice(0, 200)];
  }

  const [texts, edges] = [[], []];
  for (const element of document.body.querySelectorAll("*")) {
    if (!element.checkVisibility() || element.closest(":disabled, title, option")) continue;
    const style = getComputedStyle(element);
    const isField = element.matches("select, textarea, [type=text], [type=number]");
    if (isField || [...element.childNodes].some((node) => node.nodeValue?.trim())) {
      const colour = element instanceof SVGElement ? style.fill : style.color;
      texts.push(contrast(element, [colour, style.opacity], element));
    }
    if (element.matches(".line, .arc rect")) {
      edges.push(contrast(element, [style.stroke, style.opacity * style.strokeOpacity], element));
    } else if (element.matches("button, select, [type=text], [type=number], #input")) {
      edges.push(contrast(element, [style.borderTopColor, 1], element.parentElement));
    }
  }
  return [texts, edges];
}
