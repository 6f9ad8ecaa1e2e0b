package org.tsmill.pcie;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The parts of /sys and /dev that concern PCI and VFIO, as plain files in a folder. */
record MockSystem(Path root) {
  static final String CARD = "0000:01:00.0";
  static final String FOREIGN = "8086:0001";

  /** Adds a function. Its driver and its IOMMU group may each be empty, for none. */
  PciFunction add(String address, String subsystem, String driver, String group)
      throws IOException {
    Path folder = Files.createDirectories(folder(address));
    Files.writeString(folder.resolve("subsystem_vendor"), "0x" + subsystem.substring(0, 4) + "\n");
    Files.writeString(folder.resolve("subsystem_device"), "0x" + subsystem.substring(5) + "\n");
    Files.writeString(folder.resolve("enable"), "0\n");
    if (!driver.isEmpty()) {
      Files.createSymbolicLink(folder.resolve("driver"), load(driver));
    }
    if (!group.isEmpty()) {
      Path members = root.resolve("sys/kernel/iommu_groups/" + group + "/devices");
      Files.createSymbolicLink(Files.createDirectories(members).resolve(address), folder);
      Files.createSymbolicLink(folder.resolve("iommu_group"), members.getParent());
      Path nodes = Files.createDirectories(root.resolve("dev/vfio"));
      Files.writeString(nodes.resolve("vfio"), "");
      Files.writeString(nodes.resolve(group), "");
    }
    return new PciFunction(root, address);
  }

  PciFunction addReadyCard() throws IOException {
    return add(CARD, PciFunction.MARK, "vfio-pci", "7");
  }

  Path load(String driver) throws IOException {
    return Files.createDirectories(root.resolve("sys/bus/pci/drivers/" + driver));
  }

  Path folder(String address) {
    return root.resolve("sys/bus/pci/devices/" + address);
  }
}
