// The effect of page size, and the effective access time.

const DEVICES = { hdd: "Hard disk", ssd: "SSD", nvme: "NVMe" };

function pageSizeSection() {
  const study = model.charts?.pageSizes;
  if (!study || study.sizes.length === 0) {
    return null;
  }
  const most = Math.max(...study.sizes.map(size => size.faults));
  return section("page-size", "Page size",
      quiet(`The same addresses in the same memory, under ${study.policy}. Other sizes are estimates, as a real run would `,
          "align its data afresh. The page table takes 8 bytes for each page touched. Fragmentation is the unused end of ",
          "the last page of each array of a page or more, estimated from the mean size of each line's arrays."),
      table([
        numberColumn("Page", size => size.page, bytes),
        numberColumn("Frames", size => size.frames),
        { ...shareColumn(headingOf("faults"), size => size.faults / most), format: (share, size) => count(size.faults) },
        numberColumn(headingOf("writeBacks"), size => size.writeBacks),
        numberColumn("Bytes moved", size => (size.faults + size.writeBacks) * size.page, bytes),
        numberColumn("Page table", size => size.tableBytes, bytes),
        numberColumn("Fragmentation", size => size.fragmentationBytes, bytes),
      ], study.sizes, { id: "page-sizes", marked: size => size.page === pageSize }));
}

function accessTimeSection() {
  return totals.references > 0 && section("access-time", "Effective access time",
      quiet(`A model, not a measurement: a hit takes ${nanos(model.costs[0].hit)}, and each fault and write-back takes `,
          "one transfer."),
      table([
        textColumn("Swap on", cost => DEVICES[cost.device]),
        numberColumn("A transfer", cost => cost.transfer, nanos),
        numberColumn("A reference, on average", cost => cost.effective, nanos),
        numberColumn("Slowdown", cost => cost.effective / cost.hit, times => rounded(times) + "\u00d7"),
        numberColumn("With only first touches", cost => cost.atBest, nanos),
      ], model.costs));
}
