/**
 * What each picture of a master takes and loses at the requantiser's levels, which is all that the
 * rate control knows of its content. Start at {@link Complexity}. {@link ComplexityFile} keeps
 * these figures beside the master, so that they are measured once.
 */
package org.tsmill.statmux.complexity;
