// Shows the frame that belongs to the open view and the sliders' positions, and to nothing else.
function frameOf(box, views) {
  const { sliders, frames } = views[box.querySelector("input:checked")?.value ?? ""];
  const indices = [];
  for (const row of box.querySelectorAll("label[data-name]")) {
    const slider = row.querySelector("input");
    const label = slider.dataset.labels.split("|")[slider.valueAsNumber];
    slider.setAttribute("aria-valuetext", label);
    slider.nextElementSibling.value = label;
    row.hidden = !sliders.includes(row.dataset.name);
    if (!row.hidden) indices.push(slider.valueAsNumber);
  }
  return frames[indices.join(",")];
}

// A picture and its numbers change together. Until the picture is here, both are marked as old.
async function showFrame(box, views) {
  const frame = frameOf(box, views);
  const [file, text, stack, width] = frame;
  const status = box.querySelector(".frame-status");
  box.setAttribute("aria-busy", "true");
  status.textContent = "Loading…";

  const loaded = new Image();
  loaded.src = `${document.querySelector('meta[name="quarto:offset"]').content}frames/${file}`;
  const hasLoaded = await new Promise((resolve) => {
    loaded.onload = () => resolve(true);
    loaded.onerror = () => resolve(false);
  });
  if (frameOf(box, views) !== frame) return; // A later move has taken over.

  const picture = box.querySelector("img");
  picture.hidden = !hasLoaded;
  picture.src = loaded.src;
  picture.style.width = width;
  picture.classList.toggle("benford-row", Boolean(stack));
  box.style.setProperty("--picture", `url("${loaded.src}")`);
  box.querySelector(".frame-stack").innerHTML = hasLoaded ? stack : "";
  box.querySelector(".frame-text").innerHTML = text;
  status.textContent = hasLoaded ? "" : "The picture did not load.";
  box.setAttribute("aria-busy", "false");
  fit();
}

document.addEventListener("DOMContentLoaded", () => {
  for (const box of document.querySelectorAll(".frames")) {
    const views = JSON.parse(box.dataset.frames);
    const show = () => showFrame(box, views);
    box.addEventListener("input", show);
    window.addEventListener("pageshow", show); // After Back, the browser restores the sliders.
    show();
  }
});
