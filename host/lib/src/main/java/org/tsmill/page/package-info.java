/**
 * The parts of the HTML pages that jobs write. Start at {@link Html}, which escapes every value. A
 * {@link Series} keeps a value over time in bounded memory, and {@link Plot} draws it as SVG.
 * {@link Figures} formats numbers with their units.
 */
package org.tsmill.page;
