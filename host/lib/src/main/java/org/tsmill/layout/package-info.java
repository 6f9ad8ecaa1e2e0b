/**
 * Lays out an output's programs. {@link org.tsmill.layout.TableEditor} writes the tables of every
 * job, and {@link org.tsmill.layout.Layout} gives raw streams their programs and PIDs.
 */
package org.tsmill.layout;
