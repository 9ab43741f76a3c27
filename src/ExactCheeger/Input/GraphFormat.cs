namespace ExactCheeger;

/// <summary>The file formats, each with one reader.</summary>
public enum GraphFormat
{
    /// <summary>G-set, rudy, Biq Mac and MQLib: a line <c>n m</c>, then <c>u v w</c> for each edge.</summary>
    Gset,

    /// <summary>One edge a line, CSV and TSV included.</summary>
    EdgeList,

    /// <summary>An adjacency matrix as text.</summary>
    Matrix,

    /// <summary>nauty's graph6 and sparse6, one graph a line.</summary>
    Graph6,

    /// <summary>DIMACS.</summary>
    Dimacs,

    /// <summary>Matrix Market.</summary>
    MatrixMarket,

    /// <summary>METIS.</summary>
    Metis,

    /// <summary>GML.</summary>
    Gml,

    /// <summary>GraphML.</summary>
    GraphML,

    /// <summary>Pajek.</summary>
    Pajek,

    /// <summary>JSON: node-link as in NetworkX and D3, lists of pairs or triples, or dimod's model.</summary>
    NodeLink,

    /// <summary>qbsolv's <c>p qubo</c>, which holds a <see cref="QuadraticModel"/>.</summary>
    Qbsolv,

    /// <summary>The .qs of Zimpl and QOBLIB, which holds a <see cref="QuadraticModel"/>.</summary>
    Qs,

    /// <summary>An LP file of binary variables without constraints: a <see cref="QuadraticModel"/>.</summary>
    Lp,
}
