/**
 * The device {@code ref}: the core's contract in pure Java, against which every other device is
 * held. It follows the docs, and not the Verilog, so that the two do not share a mistake. Start at
 * {@link ReferenceDevice}, whose engines are {@link Packetizer} and {@link Demux}.
 */
package org.tsmill.reference;
