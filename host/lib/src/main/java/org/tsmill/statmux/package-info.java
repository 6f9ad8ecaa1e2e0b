/**
 * Statistical multiplexing. {@link org.tsmill.statmux.Statmux} fits programs into a constant rate
 * by requantising their MPEG-2 video, and {@link org.tsmill.statmux.Master} makes that video from
 * any footage. docs/statmux.md gives the method.
 *
 * <p>Start at {@code StatmuxRun}. A first pass outlines each stream, the internal package {@code
 * control} decides the size of each picture, and {@code TranscodingPipeline} has the pictures
 * requantised just ahead of the scheduler.
 */
package org.tsmill.statmux;
