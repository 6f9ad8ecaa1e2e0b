/**
 * Joint bit-rate control: decides the size of every picture from sizes and times alone, and never
 * sees the video. Start at {@link JointRateController}. It takes units from a {@link
 * DecodingQueue}, sizes them by each GOP's {@link GopBudget}, and tries each plan on a {@link
 * ChannelModel}. {@link AdmissionControl} says beforehand whether the streams can fit at all.
 */
package org.tsmill.statmux.control;
