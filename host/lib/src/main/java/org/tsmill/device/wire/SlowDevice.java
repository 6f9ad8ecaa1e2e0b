package org.tsmill.device.wire;

import org.tsmill.device.Device;

/**
 * A device that moves well under a megabyte a second, so a regression spares it the longest case.
 */
public interface SlowDevice extends Device {}
