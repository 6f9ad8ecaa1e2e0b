package org.tsmill.analyze.findings;

import static org.tsmill.analyze.Indicator.BUFFER_ERROR;
import static org.tsmill.analyze.Indicator.CAT_ERROR;
import static org.tsmill.analyze.Indicator.CONTINUITY_COUNT_ERROR;
import static org.tsmill.analyze.Indicator.CRC_ERROR;
import static org.tsmill.analyze.Indicator.DATA_DELAY_ERROR;
import static org.tsmill.analyze.Indicator.EMPTY_BUFFER_ERROR;
import static org.tsmill.analyze.Indicator.PAT_ERROR;
import static org.tsmill.analyze.Indicator.PCR_ACCURACY_ERROR;
import static org.tsmill.analyze.Indicator.PCR_DISCONTINUITY_INDICATOR_ERROR;
import static org.tsmill.analyze.Indicator.PCR_REPETITION_ERROR;
import static org.tsmill.analyze.Indicator.PID_ERROR;
import static org.tsmill.analyze.Indicator.PMT_ERROR;
import static org.tsmill.analyze.Indicator.PTS_ERROR;
import static org.tsmill.analyze.Indicator.SYNC_BYTE_ERROR;
import static org.tsmill.analyze.Indicator.TRANSPORT_ERROR;
import static org.tsmill.analyze.Indicator.TS_SYNC_LOSS;

import org.tsmill.analyze.Fault.SizeUnit;
import org.tsmill.analyze.Indicator;

/** The ways to raise an indicator. Faults of one cause and PID share a line of the report. */
public enum Cause {
  SYNC_LOST(TS_SYNC_LOSS, "sync lost", SizeUnit.BYTES),
  BAD_SYNC_BYTE(SYNC_BYTE_ERROR, "sync byte is not 0x47", SizeUnit.PACKETS),
  PAT_MISSING(PAT_ERROR, "no PAT", SizeUnit.NANOSECONDS),
  PAT_SCRAMBLED(PAT_ERROR, "PAT scrambled", SizeUnit.PACKETS),
  NOT_A_PAT(PAT_ERROR, "other table on the PAT's PID", SizeUnit.BYTES),
  PACKETS_LOST(CONTINUITY_COUNT_ERROR, "packets lost or out of order", SizeUnit.PACKETS),
  PACKET_REPEATED(CONTINUITY_COUNT_ERROR, "packet sent more than twice", SizeUnit.PACKETS),
  PMT_MISSING(PMT_ERROR, "no PMT", SizeUnit.NANOSECONDS),
  PMT_SCRAMBLED(PMT_ERROR, "PMT scrambled", SizeUnit.PACKETS),
  PID_MISSING(PID_ERROR, "no packets", SizeUnit.NANOSECONDS),
  DAMAGED_PACKET(TRANSPORT_ERROR, "packet marked as damaged", SizeUnit.PACKETS),
  BAD_CRC(CRC_ERROR, "section with a wrong CRC", SizeUnit.BYTES),
  PCR_MISSING(PCR_REPETITION_ERROR, "no PCR", SizeUnit.NANOSECONDS),
  PCR_JUMP(PCR_DISCONTINUITY_INDICATOR_ERROR, "unsignalled PCR step", SizeUnit.NANOSECONDS),
  PCR_INACCURATE(PCR_ACCURACY_ERROR, "PCR off its position", SizeUnit.NANOSECONDS),
  PTS_MISSING(PTS_ERROR, "no PTS", SizeUnit.NANOSECONDS),
  CAT_MISSING(CAT_ERROR, "scrambled, with no CAT", SizeUnit.PACKETS),
  NOT_A_CAT(CAT_ERROR, "other table on the CAT's PID", SizeUnit.BYTES),
  TB_OVERFLOW(BUFFER_ERROR, "TB overflows", SizeUnit.BYTES),
  MB_OVERFLOW(BUFFER_ERROR, "MB overflows", SizeUnit.BYTES),
  EB_OVERFLOW(BUFFER_ERROR, "picture is larger than EB", SizeUnit.BYTES),
  B_OVERFLOW(BUFFER_ERROR, "B overflows", SizeUnit.BYTES),
  TBSYS_OVERFLOW(BUFFER_ERROR, "TBsys overflows", SizeUnit.BYTES),
  BSYS_OVERFLOW(BUFFER_ERROR, "Bsys overflows", SizeUnit.BYTES),
  EB_UNDERFLOW(BUFFER_ERROR, "EB underflows: picture late", SizeUnit.NANOSECONDS),
  B_UNDERFLOW(BUFFER_ERROR, "B underflows: audio frame late", SizeUnit.NANOSECONDS),
  TB_NEVER_EMPTY(EMPTY_BUFFER_ERROR, "TB does not empty", SizeUnit.NANOSECONDS),
  MB_NEVER_EMPTY(EMPTY_BUFFER_ERROR, "MB does not empty", SizeUnit.NANOSECONDS),
  TBSYS_NEVER_EMPTY(EMPTY_BUFFER_ERROR, "TBsys does not empty", SizeUnit.NANOSECONDS),
  DELAYED(DATA_DELAY_ERROR, "data waits too long", SizeUnit.NANOSECONDS);

  final Indicator indicator;
  final String description;
  final SizeUnit unit;

  Cause(Indicator indicator, String description, SizeUnit unit) {
    this.indicator = indicator;
    this.description = description;
    this.unit = unit;
  }
}
