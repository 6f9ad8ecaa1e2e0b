/** Takes the inputs through a device's one demux, and surveys the opening of each. */
package org.tsmill.remux.input;
