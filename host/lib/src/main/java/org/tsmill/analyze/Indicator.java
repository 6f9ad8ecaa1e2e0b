package org.tsmill.analyze;

import java.util.Locale;

/** The indicators of ETSI TR 101 290 that are checked, in its order. */
public enum Indicator {
  TS_SYNC_LOSS("1.1", "TS_sync_loss"),
  SYNC_BYTE_ERROR("1.2", "Sync_byte_error"),
  PAT_ERROR("1.3", "PAT_error"),
  CONTINUITY_COUNT_ERROR("1.4", "Continuity_count_error"),
  PMT_ERROR("1.5", "PMT_error"),
  PID_ERROR("1.6", "PID_error"),
  TRANSPORT_ERROR("2.1", "Transport_error"),
  CRC_ERROR("2.2", "CRC_error"),
  PCR_REPETITION_ERROR("2.3a", "PCR_repetition_error"),
  PCR_DISCONTINUITY_INDICATOR_ERROR("2.3b", "PCR_discontinuity_indicator_error"),
  PCR_ACCURACY_ERROR("2.4", "PCR_accuracy_error"),
  PTS_ERROR("2.5", "PTS_error"),
  CAT_ERROR("2.6", "CAT_error"),
  BUFFER_ERROR("3.3", "Buffer_error"),
  EMPTY_BUFFER_ERROR("3.9", "Empty_buffer_error"),
  DATA_DELAY_ERROR("3.10", "Data_delay_error");

  private final String number;
  private final String title;

  Indicator(String number, String title) {
    this.number = number;
    this.title = title;
  }

  /** Its number in TR 101 290, which starts with its priority. */
  public String number() {
    return number;
  }

  /** Its key in the JSON report. */
  public String key() {
    return title.toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return title;
  }
}
