// Shows the frame that belongs to the open view and the sliders' positions. The last slider counts fastest.
document.addEventListener("DOMContentLoaded", () => {
  const root = document.querySelector('meta[name="quarto:offset"]').content;
  for (const box of document.querySelectorAll(".frames")) {
    const views = JSON.parse(box.dataset.frames);
    const picture = box.querySelector("img");
    const show = () => {
      const { sliders, frames } = views[box.querySelector("input:checked")?.value ?? ""];
      let index = 0;
      for (const row of box.querySelectorAll("label[data-name]")) {
        const isUsed = sliders.includes(row.dataset.name);
        row.style.display = isUsed ? "" : "none";
        if (!isUsed) continue;
        const slider = row.querySelector("input");
        const labels = slider.dataset.labels.split("|");
        slider.nextElementSibling.value = labels[slider.valueAsNumber];
        index = index * labels.length + slider.valueAsNumber;
      }
      const [file, text, stack, width] = frames[index];
      picture.style.width = width ?? "";
      picture.hidden = !file;
      if (file) picture.src = `${root}frames/${file}`;
      picture.classList.toggle("benford-row", Boolean(stack));
      box.style.setProperty("--picture", `url("${picture.src}")`);
      box.querySelector(".frame-stack").innerHTML = stack;
      box.querySelector(".frame-text").innerHTML = text;
    };
    box.addEventListener("input", show);
    show();
  }
});
