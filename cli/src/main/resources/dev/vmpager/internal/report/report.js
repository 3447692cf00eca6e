// Puts the report together. A section with nothing to show is left out.

const sections = [
  adviceSection(), flameSection(), memorySection(), mapSection(), timeSection(), linesSection(),
  dataSection(), sourceSection(), mechanismsSection(), processesSection(), pageSizeSection(), accessTimeSection(), detailsSection(),
].filter(Boolean);

document.title = `${model.title}: vmpager report`;
document.querySelector("main").append(
    summary(),
    el("nav", {}, sections.map(it => el("a", { href: "#" + it.id }, it.firstChild.textContent))),
    ...sections);
drawCharts();
