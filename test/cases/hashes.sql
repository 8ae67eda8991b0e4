CREATE TEMPORARY VIEW t AS VALUES (1, 'Spark', 1.5D), (-7, 'é😀', -0.0D), (32768, 'a text that is longer than one stripe of 32 bytes, or even than two of them', double('NaN')),
  (0, '', 1e300), (NULL, NULL, NULL) AS t(n, s, x);

-- case: xxhash64 of every type
SELECT xxhash64(n), xxhash64(bigint(n)), xxhash64(tinyint(n), n > 0), xxhash64(s), xxhash64(binary(s)), xxhash64(x), xxhash64(float(x)), xxhash64(n * 1.5), xxhash64(CAST(n AS DECIMAL(38, 20))),
  xxhash64(date_from_unix_date(n), timestamp_seconds(n)), xxhash64(array(s, NULL, 'x'), n), xxhash64(struct(n, array(array(x), array()))), xxhash64(NULL) FROM t
-- columns: [["xxhash64(n)", "bigint"], ["xxhash64(n)", "bigint"], ["xxhash64(n, (n > 0))", "bigint"], ["xxhash64(s)", "bigint"], ["xxhash64(s)", "bigint"], ["xxhash64(x)", "bigint"], ["xxhash64(x)", "bigint"], ["xxhash64((n * 1.5))", "bigint"], ["xxhash64(CAST(n AS DECIMAL(38,20)))", "bigint"], ["xxhash64(date_from_unix_date(n), timestamp_seconds(n))", "bigint"], ["xxhash64(array(s, NULL, x), n)", "bigint"], ["xxhash64(struct(n, array(array(x), array())))", "bigint"], ["xxhash64(NULL)", "bigint"]]
-- row: ["-6698625589789238999", "-7001672635703045582", "9083826852238114423", "-4294468057691064905", "-4294468057691064905", "7738255526519901366", "6163473420726370430", "3132713209420183794", "-3927927920515673470", "7327405407400339999", "6004532691734097969", "-2157084398158190078", 42]
-- row: ["4987848727247274714", "-1663473129717591079", "17258650536122678", "-597902685397653203", "-597902685397653203", "-5252525462095825812", "3614696996920510707", "-3443900824121242059", "3593171425449550602", "-6645428857713192944", "5271309230279366635", "5064255612468898526", 42]
-- row: ["6220122919339672744", "-438320791795300563", "7945966957015589024", "-6418922267187527556", "-6418922267187527556", "-3127944061524951246", "2692338816207849720", "4571004530669735366", "-7965737412423709452", "-7388434488124008891", "-9073722264916632683", "3787616520848963148", 42]
-- row: ["3614696996920510707", "-5252525462095825812", "1151812168208346021", "-7444071767201028348", "-7444071767201028348", "-6660537626403695510", "-5940311692336719973", "-5252525462095825812", "-8959994473701255385", "-2984540310115537990", "6213838659372808261", "6942279974947509953", 42]
-- row: [42, 42, 42, 42, 42, 42, 42, 42, 42, 42, "-5636050478767222463", 42, 42]

-- case: hash of every type
SELECT hash(n), hash(bigint(n)), hash(tinyint(n), n > 0), hash(s), hash(x), hash(float(x)), hash(n * 1.5), hash(CAST(n AS DECIMAL(38, 20))), hash(split(s, ' '), n), hash(if(n > 0, struct(n, s), NULL)) FROM t
-- columns: [["hash(n)", "int"], ["hash(n)", "int"], ["hash(n, (n > 0))", "int"], ["hash(s)", "int"], ["hash(x)", "int"], ["hash(x)", "int"], ["hash((n * 1.5))", "int"], ["hash(CAST(n AS DECIMAL(38,20)))", "int"], ["hash(split(s,  , -1), n)", "int"], ["hash((IF((n > 0), struct(n, s), NULL)))", "int"]]
-- row: [-559580957, -1712319331, 245521047, 228093765, 1290763749, -221251528, -18083236, 707288794, 205329825, 1622978250]
-- row: [-1618159745, 222034016, 1943925164, -694179141, -1670924195, 933211791, 1778209725, 1424339430, 472814957, 42]
-- row: [-877253817, -1812886946, -1834803471, -535295510, -1281358385, -349261430, 528517227, 348953655, 1711493979, 1280797768]
-- row: [933211791, -1670924195, 59727262, 142593372, -359479591, 2026854605, -1670924195, -783713497, 1143746540, 42]
-- row: [42, 42, 42, 42, 42, 42, 42, 42, 42, 42]

-- case: hash of a map
SELECT hash(map(1, 2))
-- error: DATATYPE_MISMATCH

-- case: digests
SELECT md5(s), sha1(s), sha(binary(s)), sha2(s, 224), sha2(s, 0), sha2('a', n), length(sha2(s, 384)), length(sha2(s, 512)), crc32(s) FROM t
-- columns: [["md5(s)", "string"], ["sha1(s)", "string"], ["sha(s)", "string"], ["sha2(s, 224)", "string"], ["sha2(s, 0)", "string"], ["sha2(a, n)", "string"], ["length(sha2(s, 384))", "int"], ["length(sha2(s, 512))", "int"], ["crc32(s)", "bigint"]]
-- row: ["8cde774d6f7333752ed72cacddb05126", "85f5955f4b27a9a4c2aab6ffe5d7189fc298b92c", "85f5955f4b27a9a4c2aab6ffe5d7189fc298b92c", "dbeab94971678d36af2195851c0f7485775a2a7c60073d62fc04549c", "529bc3b07127ecb7e53a4dcf1991d9152c24537d919178022b2c42657f79a26b", null, 96, 128, 1557323817]
-- row: ["62b3afe3b01f6f80152b567d9b216cde", "9c286deb5d7549eafd1dcb2b58e0b573bc1b4a97", "9c286deb5d7549eafd1dcb2b58e0b573bc1b4a97", "3ac307c62841b5aa138b7b5275e5dbac6109204db967ea83030715b1", "1184d1f608158eea09d297565575892231550c403aaa913008d867a97cfd5c76", null, 96, 128, 2139118086]
-- row: ["e11daed14b951820d27bb3f1932d551a", "72bde167fe6ed527b4b7c1eac6758201130b6b6f", "72bde167fe6ed527b4b7c1eac6758201130b6b6f", "feef9c92a3e7f895017b0b37b792e51bea414d49474f0266054557a9", "8b1ee1db00f19fe44861a49b4fd203928ce154ec5644ad477bdedcf9aa34f180", null, 96, 128, 115425056]
-- row: ["d41d8cd98f00b204e9800998ecf8427e", "da39a3ee5e6b4b0d3255bfef95601890afd80709", "da39a3ee5e6b4b0d3255bfef95601890afd80709", "d14a028c2a3a2bc9476102bb288234c415a2b01f828ea62ac5b3e42f", "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855", "ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb", 96, 128, 0]
-- row: [null, null, null, null, null, null, null, null, null]

-- case: md5 of a number
SELECT md5(1)
-- error: DATATYPE_MISMATCH

-- case: bitmap positions
SELECT bitmap_bit_position(n), bitmap_bucket_number(n), bitmap_count(X'FF01'), bitmap_count(binary(string(n))) FROM VALUES (1), (0), (-1), (32768), (32769), (-32768), (9223372036854775807), (-9223372036854775808), (NULL) AS t(n)
-- columns: [["bitmap_bit_position(n)", "bigint"], ["bitmap_bucket_number(n)", "bigint"], ["bitmap_count(X'FF01')", "bigint"], ["bitmap_count(n)", "bigint"]]
-- row: [0, 1, 9, 3]
-- row: [0, 0, 9, 2]
-- row: [1, 0, 9, 7]
-- row: [32767, 1, 9, 19]
-- row: [0, 2, 9, 20]
-- row: [0, -1, 9, 23]
-- row: [32766, 281474976710656, 9, 70]
-- row: [0, -281474976710656, 9, 72]
-- row: [null, null, 9, null]

-- case: bitmap_count of a string
SELECT bitmap_count('a')
-- error: DATATYPE_MISMATCH
