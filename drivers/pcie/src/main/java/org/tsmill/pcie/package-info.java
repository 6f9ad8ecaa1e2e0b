/**
 * The device {@code pcie}: a card that is driven from user space, through VFIO. docs/dma.md gives
 * its registers and descriptors. Start at {@link PcieDevice}, each of whose engines runs through an
 * {@link InputRing} and an {@link OutputRing}. They see only a {@link Card}; {@link VfioCard} is
 * the real one.
 */
package org.tsmill.pcie;
