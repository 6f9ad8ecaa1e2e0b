/**
 * The device {@code sim}: the core's Verilog under Verilator. docs/simulator.md describes it. Start
 * at {@link SimDriver} and {@link SimDevice}, whose engines each run a native {@link Simulation}.
 * {@link LibraryBuilder} and {@link BuildRecipe} build its library, or find it in the cache.
 *
 * <p>{@link VirtualBoard} and {@link VirtualCard} simulate the hardware that the other two drivers
 * talk to.
 */
package org.tsmill.sim;
