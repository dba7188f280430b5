// Shrinks a table or a formula that is wider than the page even when wrapped, as on a phone.
const fit = () => {
  const room = document.querySelector("main").getBoundingClientRect().right;
  for (const whole of document.querySelectorAll("main table, main .katex-display > .katex")) {
    whole.style.zoom = "";
    const parts = whole.matches("table") ? [whole] : [...whole.querySelectorAll(".base")];
    const left = whole.getBoundingClientRect().left;
    const right = Math.max(...parts.map((part) => part.getBoundingClientRect().right));
    if (right > room + 1) whole.style.zoom = (0.98 * (room - left)) / (right - left);
  }
};
for (const event of ["load", "resize"]) window.addEventListener(event, fit);
document.fonts.addEventListener("loadingdone", fit);
document.addEventListener("toggle", fit, true);
