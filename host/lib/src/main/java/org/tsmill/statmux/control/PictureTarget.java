package org.tsmill.statmux.control;

/**
 * What the controller wants of a picture: the size that {@code level} gives, if that is from {@code
 * least} to {@code most} bytes, and otherwise the nearer of the two.
 */
public record PictureTarget(PendingUnit picture, int level, int least, int most) {}
