package org.tsmill.es.hevc;

import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.nal.Vui;

/** An HEVC video parameter set (7.3.2.1). Some encoders give the rate only here. */
record HevcVps(int id, @Nullable FrameRate pictureRate) {
  static HevcVps read(Bits bits) throws MalformedException {
    int id = bits.read(4);
    bits.skip(8);
    int subLayers = bits.read(3) + 1;
    bits.skip(17);
    HevcProfile.read(bits, subLayers);
    HevcSps.readReorderDepth(bits, subLayers);
    int layers = bits.read(6) + 1;
    bits.skip(layers * bits.unsigned(1023)); // layer sets
    return new HevcVps(id, bits.flag() ? Vui.frameRate(bits, 1) : null);
  }
}
