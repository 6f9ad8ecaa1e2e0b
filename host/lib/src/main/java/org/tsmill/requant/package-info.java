/**
 * Makes MPEG-2 video smaller without decoding it. docs/requantiser.md gives the method. Start at
 * {@link Requantiser}, which takes one picture at a time; {@link Reduction} runs it over a whole
 * stream.
 *
 * <p>The work nests as the syntax does: {@link CodedPicture}, {@link SliceRewriter}, {@link
 * Macroblock}, then {@link BlockReader} and {@link BlockCoder}. {@link PicturePolicy} decides what
 * is kept.
 */
package org.tsmill.requant;
