// Repeated faults by call stack. Callers are above what they call, and a frame is as wide as its share.

function flameFrame(frame, parentFaults, zoom) {
  const share = frame.faults / model.flame.faults;
  return el("div", { class: "frame", style: `width: ${100 * frame.faults / parentFaults}%` },
      el("button", {
        class: frame.isCharged ? "code charged" : "code",
        title: `${frame.label}: about ${counted(frame.faults, "fault")}, ${percent(share)}`,
        click: () => zoom(frame),
      }, frame.label),
      el("div", { class: "called" }, frame.called.map(called => flameFrame(called, frame.faults, zoom))));
}

function flameSection() {
  if (!model.flame) {
    return false;
  }
  const graph = el("div", { id: "flame-graph" });
  const zoom = frame => graph.replaceChildren(flameFrame(frame, frame.faults, zoom));
  zoom(model.flame);
  return section("flame", "Faults by call stack",
      quiet("These stacks are ", strong("sampled"), " at repeated faults, so the widths are estimates. A frame is drawn above ",
          "what it calls, and the lines that are charged are in colour. Choose a frame to zoom in."),
      graph,
      el("button", { class: "plain", click: () => zoom(model.flame) }, "All stacks"));
}
