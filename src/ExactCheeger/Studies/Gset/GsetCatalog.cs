namespace ExactCheeger.Studies.Gset;

/// <summary>The 71 graphs of G-set (Helmberg and Rendl; published by Yinyu Ye).</summary>
internal static class GsetCatalog
{
    /// <summary>
    /// Where the best-known cuts come from. They are other people's results, carried for comparison only.
    /// </summary>
    public const string BestKnownCredit =
        "the reference table of microsoft/AOCoptimizer.jl, with G25 from Benlic and Hao, " +
        "G60, G61 and G64 from arXiv:2605.30355, G62 from arXiv:2606.28478, G63 from kosza123/g63-maxcut-27050, " +
        "G70 from Open-Finance-Lab/RLSolver, and G72, G77 and G81 from arXiv:2505.18508";

    public static IReadOnlyList<GsetEntry> All { get; } =
    [
        new("G1", 800, 19176, "5df24ccf0a35ed6e", 11624),
        new("G2", 800, 19176, "3f8c07eea7037f5e", 11620),
        new("G3", 800, 19176, "585dbb6313d87efa", 11622),
        new("G4", 800, 19176, "eb9aa66f9e999e81", 11646),
        new("G5", 800, 19176, "180e3eb10919e3a7", 11631),
        new("G6", 800, 19176, "24b15b91195d9fb4", 2178),
        new("G7", 800, 19176, "e5d76c5fe62e9fb0", 2006),
        new("G8", 800, 19176, "61634cd6460980df", 2005),
        new("G9", 800, 19176, "d8875d4020f505aa", 2054),
        new("G10", 800, 19176, "8fe55512e52d30c7", 2000),
        new("G11", 800, 1600, "5072bfcdbac70ec2", 564),
        new("G12", 800, 1600, "f72ae556513e12d8", 556),
        new("G13", 800, 1600, "26a331a13f309075", 582),
        new("G14", 800, 4694, "a46a10d317d817c1", 3064),
        new("G15", 800, 4661, "794bc1dc27e31220", 3050),
        new("G16", 800, 4672, "1151cd15c0ca9bd7", 3052),
        new("G17", 800, 4667, "f68b5bb6ac10fb11", 3047),
        new("G18", 800, 4694, "6cf9352852bd2bba", 992),
        new("G19", 800, 4661, "bc0f7a3373ff3440", 906),
        new("G20", 800, 4672, "249fc81bc20f17e0", 941),
        new("G21", 800, 4667, "370271ddd154a62b", 931),
        new("G22", 2000, 19990, "122c59f06097a004", 13359),
        new("G23", 2000, 19990, "7ec4e8da7fa9af72", 13344),
        new("G24", 2000, 19990, "b4fdfc4122104213", 13337),
        new("G25", 2000, 19990, "f2eabe1041c83938", 13340),
        new("G26", 2000, 19990, "17216465b03c571c", 13328),
        new("G27", 2000, 19990, "c903987ae3e70fef", 3341),
        new("G28", 2000, 19990, "01962ad049e12b98", 3298),
        new("G29", 2000, 19990, "a375589e1c38c2d0", 3405),
        new("G30", 2000, 19990, "f173fb3349a230f1", 3413),
        new("G31", 2000, 19990, "f5aa0eb3011c7c70", 3310),
        new("G32", 2000, 4000, "1d9af1769d226bc4", 1410),
        new("G33", 2000, 4000, "24c38c429ee35b07", 1382),
        new("G34", 2000, 4000, "ac0d9f4b50a98602", 1384),
        new("G35", 2000, 11778, "22f9fb89eb378273", 7687),
        new("G36", 2000, 11766, "b2a40233509760ab", 7680),
        new("G37", 2000, 11785, "9769afb60ba37e68", 7691),
        new("G38", 2000, 11779, "ad38e671d416379b", 7688),
        new("G39", 2000, 11778, "02ff58f193ab289f", 2408),
        new("G40", 2000, 11766, "90db3076997fe666", 2400),
        new("G41", 2000, 11785, "7afee8fcf693aea4", 2405),
        new("G42", 2000, 11779, "ee31166a6e5f5782", 2481),
        new("G43", 1000, 9990, "3597e3c22aa10906", 6660),
        new("G44", 1000, 9990, "d3251f9084365a6b", 6650),
        new("G45", 1000, 9990, "e287d7fe0eb68379", 6654),
        new("G46", 1000, 9990, "7cc6ecb2a6abd814", 6649),
        new("G47", 1000, 9990, "59ba68f86f785498", 6657),
        new("G48", 3000, 6000, "cde7c6805507fa3a", 6000),
        new("G49", 3000, 6000, "d98ab4dd7074fc57", 6000),
        new("G50", 3000, 6000, "1c304ec3d7d806e9", 5880),
        new("G51", 1000, 5909, "5daeece913872ec2", 3848),
        new("G52", 1000, 5916, "789db1a005c92bac", 3851),
        new("G53", 1000, 5914, "59330e3e8b272212", 3850),
        new("G54", 1000, 5916, "a1d5238d4cda79fd", 3852),
        new("G55", 5000, 12498, "b2a69373fac9f51d", 10299),
        new("G56", 5000, 12498, "fbf301020dc47a91", 4017),
        new("G57", 5000, 10000, "4cbe2fa6a247a710", 3494),
        new("G58", 5000, 29570, "c84bbe5750049e19", 19293),
        new("G59", 5000, 29570, "7912bda98ec12a4f", 6086),
        new("G60", 7000, 17148, "9fa2152c146a1ff6", 14190),
        new("G61", 7000, 17148, "d50de8dc40ad20c7", 5799),
        new("G62", 7000, 14000, "5207cefb20a5511a", 4872),
        new("G63", 7000, 41459, "5991575f4709c883", 27050),
        new("G64", 7000, 41459, "7d4db0976382b29d", 8753),
        new("G65", 8000, 16000, "8a87313f46aefc3b", 5562),
        new("G66", 9000, 18000, "5549bd837216fdea", 6364),
        new("G67", 10000, 20000, "0370180a894b188d", 6950),
        new("G70", 10000, 9999, "e29268c10f6184df", 9595),
        new("G72", 10000, 20000, "c9ead4bedab1ea92", 7008),
        new("G77", 14000, 28000, "176bc6ff8f576fca", 9940),
        new("G81", 20000, 40000, "4b088e20c86a13df", 14060),
    ];

    /// <summary>The graph of that name in any letter case, or null.</summary>
    public static GsetEntry? Find(string name) =>
        All.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
