// Shrinks a table that is wider than the page even when wrapped, as on a phone.
const fitTables = () => {
  const room = document.querySelector("main").getBoundingClientRect().right;
  for (const table of document.querySelectorAll("main table")) {
    table.style.zoom = "";
    const { left, right } = table.getBoundingClientRect();
    if (right > room + 1) table.style.zoom = (0.98 * (room - left)) / (right - left);
  }
};
for (const event of ["load", "resize", "input"]) window.addEventListener(event, fitTables);
