/**
 * Sections, tables and descriptors as immutable values, which can be read and written.
 *
 * <p>A {@link org.tsmill.si.Section} is the unit that a stream carries. A {@link
 * org.tsmill.si.Table} is parsed from its sections, and gives them back. Whatever is not understood
 * is kept: an unknown {@link org.tsmill.si.Descriptor} stays as its bytes. Parsing never throws. It
 * gives nothing for the wrong kind of section, and the whole entries of a loop that is cut short.
 * Constructors throw {@link java.lang.IllegalArgumentException} for a value that does not fit its
 * field.
 */
package org.tsmill.si;
