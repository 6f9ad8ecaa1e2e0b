/**
 * The boundary through which every job reaches packets. Start at {@link org.tsmill.device.Device}:
 * a core, on which an {@link org.tsmill.device.Engine} turns commands into packets or records.
 * Every device gives the same bytes, as docs/core.md lays down.
 *
 * <p>{@link org.tsmill.device.DeviceSpec} opens a device by its name. A new kind of device is a
 * {@link org.tsmill.device.Driver}.
 */
package org.tsmill.device;
