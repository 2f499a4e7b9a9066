package dev.picospike.formats.events;

import static dev.picospike.formats.fixtures.CameraFiles.read;
import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.formats.fixtures.CameraFiles;
import dev.picospike.formats.fixtures.CameraFiles.Bytes;
import dev.picospike.formats.fixtures.CameraFiles.Event;
import dev.picospike.formats.text.InputFiles;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The binary formats of cameras: real files, seeded round trips, and damage. */
class CameraFormatsTest {
  private static final String EVT3 = "% evt 3.0\n";

  private static void refused(byte[] bytes, String... words) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  /**
   * The library that evt3.raw comes from ends it at 11,772,513. It adds 4,096 us at each of the 11
   * places where the low time bits step back, though the file's high bits never pass 2,863.
   */
  @ParameterizedTest
  @CsvSource({
    "n-cars.dat, 2009, 0, 25, 8, 0, 99952, 75, 28, 1",
    "evt3.raw, 219596, 11718656, 874, 200, 0, 11727457, 1218, 572, 1",
    "camera.aedat4, 111954, 1605537493718345, 154, 204, 0, 1605537494308262, 88, 237, 1"
  })
  void realRecordingsGiveTheirEvents(
      String name, int count, long t0, int x0, int y0, int p0, long t1, int x1, int y1, int p1) {
    List<Event> events =
        read(RecordingFiles.open(shared("data/events/" + name), Origin.NONE, new InputFiles()));
    assertThat(events.size()).isEqualTo(count);
    assertThat(List.of(events.get(0), events.get(count - 1)))
        .containsExactly(new Event(t0, x0, y0, p0), new Event(t1, x1, y1, p1));
    assertThat(events).isSortedAccordingTo((a, b) -> Long.compare(a.t(), b.t()));
  }

  @Test
  void theWordsOfTheEvt3RecordingCannotReachItsLibrarysLastTime() {
    byte[] file = new InputFiles().bytes(shared("data/events/evt3.raw"), Origin.NONE);
    String lastLine = "% system_ID 48\n";
    int start = new String(file, StandardCharsets.ISO_8859_1).indexOf(lastLine) + lastLine.length();
    int highest = 0;
    int low = 0;
    int falls = 0;
    int lowAtLastEvent = 0;
    for (int at = start; at < file.length; at += 2) {
      int type = file[at + 1] >> 4 & 0xF;
      int value = (file[at + 1] & 0xF) << 8 | (file[at] & 0xFF);
      highest = type == 0x8 ? Math.max(highest, value) : highest;
      falls += type == 0x6 && value < low ? 1 : 0;
      low = type == 0x6 ? value : low;
      // Words of these three types hold events. The file ends with a time that no event has.
      lowAtLastEvent = type == 0x2 || type == 0x4 || type == 0x5 ? low : lowAtLastEvent;
    }
    assertThat(highest << 12 | lowAtLastEvent).isEqualTo(11_727_457);
    assertThat(falls).isEqualTo(11);
    assertThat((highest + falls) << 12 | lowAtLastEvent).isEqualTo(11_772_513);
  }

  @ParameterizedTest
  @EnumSource(CameraFiles.class)
  void whatIsWrittenReadsBack(CameraFiles format) {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      int count = 1 + random.nextInt(200);
      List<Event> events = CameraFiles.random(random, count, 1, 9000, count < 16 ? 34 : 128);
      assertThat(read(format.write(events))).isEqualTo(events);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DAT, 32",
    "EVT2, 34",
    "EVT3, 24",
    "AEDAT2_DAVIS, 32",
    "AEDAT2_DVS128, 31",
    "AEDAT3, 31"
  })
  void timesRunOnWhenTheClockOverflows(CameraFiles format, int bits) {
    List<Event> events = CameraFiles.random(new Random(2), 400, 5, 1 << (bits - 4), 128);
    assertThat(events.get(399).t()).isGreaterThan(3L << bits);
    assertThat(read(format.write(events))).isEqualTo(events);
  }

  @Test
  void anEventStoredJustAfterAnOverflowKeepsItsTime() {
    long period = 1L << 32;
    List<Event> events =
        List.of(period - 9, period + 1, period - 2, period + 4).stream()
            .map(t -> new Event(t, 1, 1, 1))
            .toList();
    assertThat(read(CameraFiles.DAT.write(events))).isEqualTo(events);
  }

  @Test
  void aClockOf31BitsRunsOnToo() {
    long period = 1L << 31;
    assertThat(
            read(
                CameraFiles.AEDAT2_DAVIS.write(
                    List.of(new Event(period - 9, 1, 1, 1), new Event(4, 1, 1, 1)))))
        .extracting(Event::t)
        .containsExactly(period - 9, period + 4);
  }

  /** No cut may give a wrong event. Where the format has lengths, every cut is refused. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"CSV", "SECONDS"})
  void aCutFileIsRefusedOrGivesItsFirstEvents(CameraFiles format) {
    List<Event> events = CameraFiles.random(new Random(3), 50, 1, 9000, 34);
    byte[] whole = format.write(events);
    int refusals = 0;
    for (int length = 60; length < whole.length; length++) {
      try {
        List<Event> read = read(Arrays.copyOf(whole, length));
        assertThat(read).isEqualTo(events.subList(0, read.size()));
      } catch (InputException refused) {
        refusals++;
      }
    }
    boolean hasLengths = format == CameraFiles.NPY || format.name().startsWith("AEDAT4");
    assertThat(refusals).isGreaterThanOrEqualTo((whole.length - 61) / (hasLengths ? 1 : 2));
  }

  @Test
  void falseLengthsAreRefused() {
    refused(CameraFiles.npyHeader("[('t', '<i8')]", "999999999999999999,").done(), "cut short");
    refused(
        new Bytes().text("#!AER-DAT4.0\r\n").words(4, Integer.MAX_VALUE, 0).done(), "false length");
    refused(
        new Bytes()
            .add(CameraFiles.AEDAT3.write(List.of()))
            .words(2, 1, 1)
            .words(4, 8, 4, 0, Integer.MAX_VALUE, 1, 1, 1, 1)
            .done(),
        "false length");
    refused(CameraFiles.aedat4(0, List.of(new Bytes().words(4, 1 << 20, 0).done())), "shorter");
  }

  @Test
  void compressionBombsAreRefused() {
    byte[] huge = CameraFiles.pack(3, new Bytes().words(4, 1 << 30).add(new byte[9999]).done());
    refused(CameraFiles.aedat4(3, List.of(huge)), "128 MiB");
    byte[] empty =
        new Bytes().words(4, 1 << 22, 12).text("EVTS").add(new byte[(1 << 22) - 8]).done();
    refused(
        CameraFiles.aedat4(3, Collections.nCopies(999, CameraFiles.pack(3, empty))), "200 times");
  }

  @Test
  void dataThatStartsLikeAHeaderLineIsData() {
    // Row 140 starts a DAVIS address with '#', and this time stamp starts EVT 2 with "% \n".
    List<Event> hash = List.of(new Event(10, 0, 140, 0), new Event(0x0A0A, 160, 140, 1));
    assertThat(read(CameraFiles.AEDAT2_DAVIS.write(hash))).isEqualTo(hash);
    List<Event> percent = List.of(new Event(0x0A2025L << 6, 3, 4, 1));
    assertThat(read(CameraFiles.EVT2.write(percent))).isEqualTo(percent);
  }

  @Test
  void evt3CarriesTimeOnlyByItsHighBits() {
    byte[] bytes =
        new Bytes()
            .text(EVT3)
            .words(2, 0x2001, 0x8002, 0x0005, 0x6020, 0x2001, 0x6010, 0x2802)
            .words(2, 0x8002, 0x2003, 0x8003, 0xA001, 0x2004)
            .done();
    assertThat(read(bytes))
        .containsExactly(
            new Event(0x2020, 1, 5, 0),
            new Event(0x2010, 2, 5, 1),
            new Event(0x2010, 3, 5, 0),
            new Event(0x3000, 4, 5, 0));
    List<String> notes = new ArrayList<>();
    try (EventReader reader =
        RecordingFiles.open(CameraFiles.FILE, Origin.NONE, CameraFiles.holding(bytes)).open()) {
      while (reader.next()) {
        notes.clear();
        reader.report(notes::add);
      }
    }
    assertThat(String.join("\n", notes)).contains("before the first time stamp", "triggers: 1");
  }

  @Test
  void theOldLayoutsAreRead() {
    Event event = new Event(7, 100, 90, 1);
    assertThat(
            read(
                new Bytes()
                    .text("% Version 1\n")
                    .words(1, 0, 8)
                    .words(4, 7, 100 | 90 << 9 | 1 << 17)
                    .done()))
        .containsExactly(event);
    assertThat(read(new Bytes().text("#!AER-DAT1.0\r\n").words(1, 90, 201, 0, 0, 0, 7).done()))
        .containsExactly(event);
  }

  @ParameterizedTest
  @EnumSource(names = {"AEDAT2_DAVIS", "AEDAT2_DVS128"})
  void anUnnamedChipIsToldByItsAddresses(CameraFiles format) {
    List<Event> events = CameraFiles.random(new Random(4), 30, 0, 99, 128);
    InputFiles files =
        CameraFiles.holding(
            new String(format.write(events), StandardCharsets.ISO_8859_1)
                .replace("AEChip", "Remark")
                .getBytes(StandardCharsets.ISO_8859_1));
    assertThat(read(RecordingFiles.open(CameraFiles.FILE, Origin.NONE, files))).isEqualTo(events);
    assertThat(files.notes().toString()).contains(format.name().substring("AEDAT2_".length()));
  }

  @Test
  void whatIsNotReadIsNamed() {
    refused(new Bytes().text("% evt 2.1\n").words(8, 1).done(), "EVT '2.1'");
    refused(new Bytes().text("% Date 2019\n").words(4, 1 << 31, 1).done(), "its encoding");
    refused(new Bytes().text("% Version 2\n").words(1, 14, 8).words(8, 1).done(), "triggers");
    refused(new Bytes().text(EVT3).words(2, 0x9000).done(), "no words of type 9");
    refused(CameraFiles.aedat2("ch.unizh.CochleaAMS1c", List.of()), "'CochleaAMS1c'");
    refused(new Bytes().text("#!AER-DAT5.0\r\n").done(), "version '5.0'");
    refused(new Bytes().text("PK\3\4").words(8, 0, 0).done(), "zip archive");
    refused(CameraFiles.npyHeader("'<f8'", "1, 4").words(8, 0, 0, 0, 0).done(), "plain NumPy");
    refused(CameraFiles.npyHeader("'|O'", "1,").words(8, 0).done(), "pickled");
  }

  @Test
  void bytesThatAreNotPlausibleAreNotTakenForNmnist() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      byte[] noise = new byte[5 * (3 + random.nextInt(trial + 1))];
      random.nextBytes(noise);
      noise[0] = 0;
      refused(noise, "unknown format");
    }
    refused(new byte[5000], "unknown format");
    for (int size : new int[] {1, 2, 4, 8}) {
      refused(
          new Bytes().words(size, random.longs(1000, 0, 10).toArray()).done(), "unknown format");
      refused(
          new Bytes().words(size, random.longs(1000, 0, 200).sorted().toArray()).done(),
          "unknown format");
    }
    // A DAT file that has lost its header.
    byte[] dat = CameraFiles.DAT.write(CameraFiles.random(random, 100, 0, 99, 30));
    refused(Arrays.copyOfRange(dat, dat.length - 800, dat.length), "unknown format");
  }

  @Test
  void nmnistMayBeLargerOrOutOfOrder() {
    List<Event> wide = CameraFiles.random(new Random(6), 99, 0, 99, 180);
    assertThat(read(CameraFiles.NMNIST.write(wide))).isEqualTo(wide);
    List<Event> shuffled = CameraFiles.random(new Random(6), 99, 0, 999, 34);
    Collections.shuffle(shuffled, new Random(6));
    assertThat(read(CameraFiles.NMNIST.write(shuffled))).isEqualTo(shuffled);
  }

  @Test
  void anArrayMayHaveAnyTypesAndPadding() {
    String type =
        "[('t', '>f8'), ('', '|V3'), (('title', 'X'), '<f4'), ('y', '|u1'), ('p', '|i1'), ('id',"
            + " '<U1')]";
    Bytes array = CameraFiles.npyHeader(type, "1,");
    array.words(8, Long.reverseBytes(Double.doubleToLongBits(0.009))).words(3, 0);
    array.words(4, Float.floatToIntBits(300)).words(1, 200, -1).words(4, 'a');
    assertThat(read(array.done())).containsExactly(new Event(9000, 300, 200, 0));
    refused(
        CameraFiles.npyHeader("[('t', '<i8'), ('x', '<i2')]", "1,").words(8, 5).words(2, -3).done(),
        "event 1 has x = -3");
  }
}
