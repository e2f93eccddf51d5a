newPackage(
    "Pasl",
    Version => "0.1.0",
    Headline => "fast computations with minors, Pfaffians and Plücker coordinates, by pasl",
    Authors => {{Name => "The pasl developers"}},
    Keywords => {"Interfaces", "Commutative Algebra"},
    Configuration => {"path" => ""}
    )

export {
    "PaslRing", "StandardSum",
    "paslRing", "paslStraighten", "paslLcms", "paslFactor",
    "paslHilbertSeries", "paslDim", "paslDegree", "paslMultidegree", "paslBetti",
    "paslMember", "paslCertificate", "paslReduce",
    "paslBasis", "paslUniversalBasis", "paslIsBasis", "paslStandardMonomials", "paslHilbertFunction",
    "paslOrdinaryBasis", "paslMingens", "paslSyzygies",
    "paslCharacters", "paslResolution", "paslExt", "paslDepth",
    "paslSaturate", "paslQuotient", "paslIntersect", "paslEliminate",
    "paslKernel", "paslRees", "paslSagbi", "paslPreimage",
    "paslComponents", "paslPrimaryDecomposition", "paslRadical",
    "paslRealize", "paslSolve", "paslRun",
    "AlsoFind", "Digits", "Grading", "InRadical", "MaxMemory", "Nonzero", "Seconds", "ThreadCount"
    }

---------------------------------------------------------------------------------------------------
-- Running the program
---------------------------------------------------------------------------------------------------

foundProgram = null

program = () -> (
    if foundProgram === null then (
        folder := (options Pasl).Configuration#"path";
        foundProgram = findProgram("pasl", "pasl --version", RaiseError => false,
            AdditionalPaths => if folder === "" then {} else {folder}));
    if foundProgram === null then error(
        "the program pasl was not found: put it on the PATH, or set programPaths#\"pasl\"");
    foundProgram)

bounds = {Seconds => null, MaxMemory => null, ThreadCount => null}
withNonzero = bounds | {Nonzero => {}}

-- The words for an option of the program, of which there are none if its value is null.
flag = (name, given) -> if given === null then {} else {name | "=" | toString given}

boundFlags = opts -> join(
    flag("--timeout", if instance(opts.Seconds, QQ) then numeric opts.Seconds else opts.Seconds),
    flag("--max-memory", opts.MaxMemory),
    flag("--threads", opts.ThreadCount))

-- A message of the program, with its options named as they are here.
respell = message -> fold((text, names) -> replace(names#0, names#1, text), message, {
    {"--timeout", "Seconds"}, {"--max-memory", "MaxMemory"}, {"--threads", "ThreadCount"},
    {"--length ", "LengthLimit => "}, {"--nonzero", "Nonzero"}, {"--radical", "InRadical"},
    {"--field ", "the characteristic "}, {"gb --ordinary", "paslOrdinaryBasis"}})

forShell = word -> "'" | replace("'", "'\"'\"'", word) | "'"

-- JSON differs from Macaulay2's own lists and tables only in the punctuation outside its strings.
-- The package JSON takes minutes on a long basis.
readJson = text -> (
    text = replace("\\\\\"", "\\\\042", replace("\\\\\\\\", "\\\\134", text));
    punctuate := piece -> replace(":", "=>", replace("\\]", "}", replace("\\[", "{",
        replace("\\}", "})", replace("\\{", "(hashTable{", piece)))));
    pieces := separate("\"", text);
    value demark("\"", apply(#pieces, i -> if even i then punctuate pieces#i else pieces#i)))

-- The answer to a command on the text of a file.
runPasl = (words, input, opts) -> (
    pasl := program();
    file := temporaryFileName();
    file << input << close;
    arguments := demark(" ", apply(join(words, boundFlags opts, {"--json", "-f", file}), forShell));
    done := runProgram(pasl, arguments, RaiseError => false);
    removeFile file;
    if done#"return value" =!= 0 then error("pasl: ", if done#"error" === ""
        then "ended with status " | toString done#"return value"
        else respell replace("\\Aerror: (line 1: )?|\nerror: 1 line.*|\\s+\\z", "", done#"error"));
    readJson done#"output")

---------------------------------------------------------------------------------------------------
-- Rings
---------------------------------------------------------------------------------------------------

-- How pasl sees a polynomial ring. Indices start at 0, as they do here.
--   "name"       the ring in pasl's syntax
--   "symbols"    how pasl writes each variable
--   "structured" the variables that are entries or Plücker coordinates
--   "value"      the polynomial that a minor, Pfaffian or bracket stands for
--   "relations"  the ideal of the Plücker relations, which is 0 for a matrix
PaslRing = new Type of HashTable
net PaslRing := P -> P#"name"
ring PaslRing := P -> P#"ring"

-- What is known about a ring is kept in the ring, under these keys.
protect DeclaredRing
protect PlainRing

polynomialRingOf = R -> (
    if instance(R, QuotientRing) then polynomialRingOf ambient R
    else if not instance(R, PolynomialRing) or not isCommutative R
    then error "expected a commutative polynomial ring, or a quotient of one"
    else if (options R).Inverses then error "expected a ring without inverses of its variables"
    else if not (options R).Global and any(gens R, x -> x < 1_R)
    then error "expected a global monomial order: pasl has no local rings"
    else R)

isPrimeField = k -> k === QQ or isFinitePrimeField k

-- The ring that a field is made from: a quotient, or for a field of fractions a polynomial ring.
ringBelow = k -> if instance(k, GaloisField) then ambient k else if k.?baseRings then last k.baseRings else k

-- The generator or the parameters of a field. In pasl they are k0, k1 and so on.
fieldGenerators = k -> if isPrimeField k then {} else apply(gens ambient ringBelow k, x -> promote(x, k))

-- Macaulay2 prints a long residue as 0, but lifts it rightly.
numberText = c -> (
    k := ring c;
    if k === QQ then toString c
    else if isFinitePrimeField k then toString lift(c, ZZ)
    else if instance(k, FractionField) then "(" | constantText numerator c | ")/(" | constantText denominator c | ")"
    else constantText lift(lift(c, ringBelow k), ambient ringBelow k))

constantText = f -> if f == 0 then "0" else demark(" + ", apply(listForm f, (exponents, c) -> concatenate(
    "(", if ring c === ZZ then toString c else numberText c, ")",
    apply(#exponents, i -> {"*k", toString i, "^", toString exponents#i}))))

extensionName = k -> (
    A := ringBelow k;
    if not isField k or not (instance(A, PolynomialRing) or instance(A, QuotientRing))
    or not instance(ambient A, PolynomialRing)
    or not (isPrimeField coefficientRing A or coefficientRing A === ZZ)
    then error "expected coefficients in QQ, ZZ/p, a simple extension of one, or rational functions over one";
    base := if char k == 0 then "QQ" else "GF(" | toString char k | ")";
    names := demark(",", apply(numgens A, i -> "k" | toString i));
    if instance(k, FractionField) and instance(A, PolynomialRing) then base | "(" | names | ")"
    else if numgens A == 1 and numgens ideal A == 1 then base | "[k0]/(" | constantText (ideal A)_0 | ")"
    else error "expected an extension with one generator")

fieldName = S -> (
    k := coefficientRing S;
    if k === QQ then "QQ"
    else if isFinitePrimeField k then "GF(" | toString char k | ")"
    else if k === ZZ then error "expected a field, not ZZ: give Grassmannian CoefficientRing => QQ"
    else extensionName k)

hasWeight = x -> #degree x == 1 and first degree x > 0

-- The degree that pasl gives a variable: its own, or in a multigraded ring its heft.
weightOf = x -> (
    if hasWeight x then first degree x
    else if heft ring x === null then 1 else sum(degree x, heft ring x, times))

-- The monomial order of a polynomial ring, in pasl's syntax.
orderName = S -> (
    n := numgens S;
    parts := select(toList (options S).MonomialOrder,
        part -> part#0 =!= MonomialSize and part#0 =!= Position);
    if #parts == 0 or parts === {GRevLex => apply(gens S, weightOf)} then return "grevlex";
    if parts === {Lex => n} then return "lex";
    start := 0;
    row := (at, weights) -> join(toList(at:0), weights, toList(n - at - #weights : 0));
    rows := flatten apply(parts, part -> (
        (kind, given, at) := (part#0, part#1, start);
        if kind === Weights then return {row(at, given)};
        if not member(kind, {Lex, RevLex, GRevLex})
        then error("expected a monomial order without ", toString kind);
        count := if instance(given, ZZ) then given else #given;
        start = start + count;
        if kind === Lex then apply(count, i -> row(at + i, {1})) else join(
            if kind === GRevLex then {row(at, given)} else {},
            apply(count, i -> row(if kind === GRevLex then at + count - 1 - i else at + i, {-1})))));
    "weights(" | demark("; ", apply(rows, weights -> demark(" ", apply(weights, toString)))) | ")")

indexText = indices -> demark(",", apply(indices, toString))
indicesIn = text -> apply(select("[0-9]+", text), value)

-- `symbols` pairs each structured variable with its name. The others are adjoined.
describeRing = (S, name, symbols, symbolValue, relations) -> (
    known := hashTable symbols;
    others := select(gens S, x -> not known#?x);
    nameOf := x -> if known#?x then known#x else "var" | toString index x;
    weighted := x -> nameOf x | ":" | toString weightOf x;
    adjoined := "polynomial(" | demark(",", apply(others, weighted)) | ")";
    variables := hashTable apply(gens S, x -> nameOf x => x);
    new PaslRing from {
        "ring" => S,
        "name" => if name === null then adjoined
            else if #others == 0 then name else name | " * " | adjoined,
        "symbols" => apply(gens S, nameOf),
        "structured" => keys known,
        "value" => memoize(text -> if variables#?text then variables#text else symbolValue text),
        "relations" => relations})

plainRing = S -> (
    if not S#?PlainRing then S#PlainRing = describeRing(S, null, {}, identity, ideal 0_S);
    S#PlainRing)

inAmbient = f -> if instance(ring f, QuotientRing) then inAmbient lift(f, ambient ring f) else f

-- Macaulay2's own `pfaffians` gives an ideal, and so no promise about the sign.
pfaffianOf = (M, indices) -> if #indices == 0 then 1_(ring M) else sum(1 .. #indices - 1, j ->
    (-1)^(j + 1) * M_(indices#0, indices#j) * pfaffianOf(M, drop(drop(indices, {j, j}), 1)))

paslRing = method()
paslRing Matrix := given -> (
    S := polynomialRingOf ring given;
    M := matrix entries inAmbient given;
    (m, n) := (numRows M, numColumns M);
    (name, isFree) :=
        -- In characteristic 2 a skew matrix is also symmetric.
        if m == n and n > 1 and entries M == entries transpose(-M) and all(n, i -> M_(i, i) == 0)
        then ("skew(" | toString n | ")", (i, j) -> i < j)
        else if m == n and n > 1 and entries M == entries transpose M
        then ("symmetric(" | toString n | ")", (i, j) -> i <= j)
        else ("matrix(" | indexText {m, n} | ")", (i, j) -> true);
    places := select(toList((0, 0) .. (m - 1, n - 1)), isFree);
    free := apply(places, place -> M_place);
    if not isSubset(free, gens S) or #unique free < #free
    then error "expected a generic, generic skew or generic symmetric matrix of variables";
    symbols := apply(places, (i, j) -> M_(i, j) => "(" | toString i | "|" | toString j | ")");
    symbolValue := text -> if text#0 === "[" then pfaffianOf(M, indicesIn text) else (
        sides := apply(separate("\\|", text), indicesIn);
        det submatrix(M, sides#0, sides#1));
    S#DeclaredRing = describeRing(S, name, symbols, symbolValue, ideal 0_S))

-- `variables` are the Plücker coordinates of k-planes in n-space, in the order of subsets(n, k).
pluckerRing = (S, k, n, variables) -> (
    G := Grassmannian(k - 1, n - 1, (coefficientRing S)(monoid[Variables => #variables]));
    symbols := apply(variables, subsets(n, k), (x, indices) -> x => "[" | indexText indices | "]");
    relations := (map(S, ring G, variables)) G;
    describeRing(S, "grassmannian(" | indexText {k, n} | ")", symbols, identity, relations))

paslRing(ZZ, ZZ, Ring) := (k, n, R) -> (
    S := polynomialRingOf R;
    if k < 0 or k > n then error "expected 0 <= k <= n";
    count := binomial(n + 1, k + 1);
    if numgens S < count then error("expected a ring with ", toString count, " variables");
    S#DeclaredRing = pluckerRing(S, k + 1, n + 1, take(gens S, count)))

-- The ring's Plücker coordinates, if it has variables named as `Grassmannian` names them.
recognisedRing = S -> (
    subscript := x -> toList sequence (baseName x)#1;
    indexed := select(gens S, x -> instance(baseName x, IndexedVariable)
        and all(subscript x, i -> instance(i, ZZ)));
    for family in values partition(x -> (baseName x)#0, indexed) do (
        named := hashTable apply(family, x -> subscript x => x);
        (k, n) := (#subscript first family, 1 + max flatten keys named);
        if k > 1 and #family == binomial(n, k) and #family > 1 and all(subsets(n, k), s -> named#?s)
        then return pluckerRing(S, k, n, apply(subsets(n, k), s -> named#s)));
    plainRing S)

paslRing Ring := R -> (
    S := polynomialRingOf R;
    if not S#?DeclaredRing then S#DeclaredRing = recognisedRing S;
    S#DeclaredRing)

relationsOf = R -> (
    if instance(R, QuotientRing)
    then ideal inAmbient gens ideal R + relationsOf ambient R else ideal 0_R)

-- True only if the ideal holds the Plücker relations, as it visibly does when they were added to it.
holdsRelations = (P, I) -> isSubset(P#"relations"_*, append(I_*, 0_(ring I))) or (
    quadrics := ideal matrix(ring I, {select(I_*, f -> f != 0 and isHomogeneous f and sum degree f <= 2)});
    gens P#"relations" % gb(quadrics, DegreeLimit => 2 * degree first P#"structured") == 0)

preimageOf = I -> ideal inAmbient gens I + relationsOf ring I

-- The ring for a question about quotients by these ideals alone. In a polynomial ring on Plücker
-- coordinates, brackets serve only if each ideal holds the relations.
ringForQuotients = ideals -> (
    P := paslRing ring first ideals;
    if all(ideals, I -> holdsRelations(P, preimageOf I)) then P else plainRing ring P)

-- The ring for a question whose answer depends on R itself.
ringItself = R -> (
    P := paslRing R;
    if relationsOf R == 0 then (if P#"relations" == 0 then P else plainRing ring P)
    else if relationsOf R == P#"relations" then P
    else error "expected a polynomial ring, or its quotient by the ideal of a Grassmannian")

-- The ring for a question about degrees. In pasl an entry or Plücker coordinate has degree 1.
gradedRing = P -> (
    if heft ring P === null then error "expected a ring with a positive grading";
    if all(P#"structured", x -> weightOf x == 1) then P else plainRing ring P)

requireOneDegree = I -> if not all(gens polynomialRingOf ring I, hasWeight) then
    error "expected one positive degree for each variable"

requireHomogeneous = I -> if not isHomogeneous I then error "expected a homogeneous ideal"

-- The same for a question whose answer depends on R itself.
gradedRingItself = R -> (
    P := ringItself R;
    if relationsOf R != 0 and gradedRing P =!= P then error "expected Plücker coordinates of degree 1";
    gradedRing P)

-- Standard monomials of a plain ring are ordinary ones, so they have the ring's own order.
orderFlag = P -> if #P#"structured" == 0 then flag("--order", orderName ring P) else {}

requireRing = (R, f) -> if ring f =!= R then error "expected arguments in the same ring"

---------------------------------------------------------------------------------------------------
-- Elements, to text and back
---------------------------------------------------------------------------------------------------

-- The value in a field of pasl's text for a constant.
readConstant = (k, text) -> promote((value("g -> " | replace("k([0-9]+)", "(g#\\1)", text))) fieldGenerators k, k)

-- The text with no space or star inside a coefficient's parentheses, so that it splits into terms and factors.
sealed = text -> if not match("k", text) then text else concatenate apply(select("\\([^()|]*\\)|.[^(]*", text),
    piece -> if match("^\\([^()|]*\\)$", piece) then replace("\\*", "@", replace(" ", "", piece)) else piece)

write = (P, f) -> if f == 0 then "0" else demark(" + ",
    apply(pairs standardForm inAmbient f, (monomial, c) -> concatenate("(", numberText c, ")",
        apply(pairs monomial, (i, e) -> {"*", P#"symbols"#i, "^", toString e}))))

writeAll = (P, elements) -> demark(",\n", apply(elements, f -> write(P, f)))

-- The terms of pasl's canonical text in the ring S, where `symbolValue` gives each generator.
readTerms = (S, symbolValue, text) -> (
    readFactor := word -> if match("^[0-9/]+$", word) then promote(value word, S)
    else if match("^[^|[v]*k[0-9]", word) then promote(readConstant(coefficientRing S, replace("@", "*", word)), S) else (
        parts := separate("\\^", word);
        (symbolValue parts#0)^(if #parts == 1 then 1 else value parts#1));
    readTerm := term -> if term#0 === "-" then -readTerm substring(1, term)
        else product(separate("\\*", term), readFactor);
    if text === "0" then {} else apply(separate(" \\+ ", replace(" - ", " + -", sealed text)), readTerm))

total = (R, terms) -> if #terms == 0 then 0_R else promote(sum terms, R)
readElement = (P, R, text) -> total(R, readTerms(ring P, P#"value", text))
readRow = (P, R, texts) -> matrix(R, {apply(texts, text -> readElement(P, R, text))})

-- A module element is a list of texts, or if it is long the text sparse(n; i: f, j: g).
readEntries = (P, R, given) -> if instance(given, List)
    then apply(given, text -> readElement(P, R, text)) else (
    parts := separate("; ", substring(7, #given - 8, given));
    found := new MutableList from (value parts#0 : 0_R);
    scan(select(separate(", ", parts#1), entry -> entry =!= ""), entry -> (
        (place, text) := toSequence separate(": ", entry);
        found#(value place - 1) = readElement(P, R, text)));
    toList found)

-- The ideal of R whose quotient is that of pasl's ring by these elements.
readIdeal = (P, R, texts) -> ideal compress(readRow(P, R, texts) | promote(gens P#"relations", R))

-- An element as a sum of standard monomials, which its ring would multiply out or rewrite.
StandardSum = new Type of HashTable
standardSum = (P, R, text) -> new StandardSum from {"pasl" => P, "ring" => R, "text" => text}
standardSums = (P, R, texts) -> apply(texts, text -> standardSum(P, R, text))
ring StandardSum := s -> s#"ring"
value StandardSum := s -> readElement(s#"pasl", ring s, s#"text")
terms StandardSum := s -> apply(readTerms(ring s#"pasl", s#"pasl"#"value", s#"text"),
    term -> promote(term, ring s))
toString StandardSum := net StandardSum := s -> concatenate apply(
    select("var[0-9]+|k[0-9]+|[^vk]+", s#"text"),
    piece -> if piece#0 === "v" then toString s#"pasl"#"value" piece
    else if piece#0 === "k" then toString readConstant(coefficientRing ring s#"pasl", piece) else piece)

---------------------------------------------------------------------------------------------------
-- Questions
---------------------------------------------------------------------------------------------------

nonzeroText = (P, R, given) -> (
    if instance(given, String) then (
        if not match("^others(\\([0-9]+\\))?$", given)
        then error "expected Nonzero to be elements, ideals or \"others\"";
        if P#"name" === (paslRing R)#"name" then given else error(
            "\"others\" needs pasl's own ring: its relations, its degrees and one of its orders"))
    else if instance(given, VisibleList)
    then demark(",\n", select(apply(toList given, f -> nonzeroText(P, R, f)), text -> text =!= ""))
    else if instance(given, Ideal) then nonzeroText(P, R, given_*)
    else if instance(given, Number) then write(P, promote(given, R))
    else (requireRing(R, given); write(P, given)))

-- Asks about the ideal of these elements of R. `named` pairs an option, such as --element, with an
-- element or ideal, which goes in the file as it may be too long for a command line.
ask = (P, R, elements, words, named, opts) -> (
    text := given -> if instance(given, Ideal)
        then "ideal(" | writeAll(P, append(given_*, 0_(ring given))) | ")" else write(P, given);
    nonzero := if opts.?Nonzero then nonzeroText(P, R, opts.Nonzero) else "";
    input := concatenate(
        "ring ", P#"name", "\nfield ", fieldName ring P, "\nbase 0\n",
        apply(#named, i -> {"let given", toString i, " = ", text named#i#1, "\n"}),
        if #elements > 0 then {"ideal\n", writeAll(P, elements), "\n"},
        if nonzero =!= "" then {"nonzero\n", nonzero, "\n"});
    runPasl(words | apply(#named, i -> named#i#0 | "=given" | toString i), input, opts))

-- The generators of the preimage of I, less the Plücker relations if pasl's ring has them anyway.
generatorsFor = (P, I) -> (
    known := set append(P#"relations"_*, 0_(ring P));
    select((preimageOf I)_*, f -> not known#?f))

askQuotient = (P, I, words, named, opts) -> ask(P, ring I, generatorsFor(P, I), words, named, opts)

paslRun = method(Options => withNonzero)
paslRun(List, Ideal) := opts -> (words, I) -> (
    P := ringForQuotients {I};
    if heft ring P =!= null then P = gradedRing P;
    words = apply(words, toString);
    order := if any(words, word -> match("^--order", word)) then {} else orderFlag P;
    askQuotient(P, I, words | order, {}, opts))

paslStraighten = method(Options => bounds)
paslStraighten RingElement := opts -> f -> first paslStraighten({f}, opts)
paslStraighten List := opts -> elements -> if #elements == 0 then {} else (
    R := ring first elements;
    scan(elements, f -> requireRing(R, f));
    P := paslRing R;
    standardSums(P, R, (ask(P, R, elements, {"straighten"}, {}, opts))#"results"))

paslLcms = method(Options => bounds)
paslLcms(RingElement, RingElement) := opts -> (f, g) -> (
    requireRing(ring f, g);
    P := paslRing ring f;
    standardSums(P, ring f, (ask(P, ring f, {f, g}, {"lcm"}, {}, opts))#"lcms"))

paslFactor = method(Options => bounds)
paslFactor RingElement := opts -> f -> (
    (P, R) := (paslRing ring f, ring f);
    found := ask(P, R, {f}, {"factor"}, {}, opts);
    powers := apply(first found#"factors", pair -> new Power from {readElement(P, R, pair#0), pair#1});
    scalar := readElement(P, R, first found#"constants");
    new Product from (if scalar == 1 then powers else append(powers, new Power from {scalar, 1})))

askGraded = (I, words, opts) -> (
    requireHomogeneous I;
    askQuotient(gradedRing ringForQuotients {I}, I, words, {}, opts))

paslHilbertSeries = method(Options => withNonzero)
paslHilbertSeries Ideal := opts -> I -> (
    requireOneDegree I;
    found := askGraded(I, {"hilbert"}, opts);
    D := degreesRing ring I;
    top := total(D, apply(#found#"numerator", i -> found#"numerator"#i * D_0^i));
    Divide {top, Product apply(sort pairs tally found#"denominator", (d, e) -> Power {1 - D_0^d, e})})

-- pasl gives the leading coefficient of the series at 1, where Macaulay2 leaves out the weights.
degreeIn = (S, own) -> lift(value toString own * product(gens S, weightOf), ZZ)

paslDegree = method(Options => withNonzero)
paslDegree Ideal := opts -> I ->
    degreeIn(polynomialRingOf ring I, (askGraded(I, {"hilbert"}, opts))#"degree")

paslDim = method(Options => withNonzero)
paslDim Ideal := opts -> I ->
    (askQuotient(ringForQuotients {I}, I, {"dimension"}, {}, opts))#"dimension"

ownMultidegree = (I, opts) -> (
    S := polynomialRingOf ring I;
    requireHomogeneous I;
    if all(gens S, hasWeight) and degreeLength S == 1 then (
        found := askGraded(I, {"hilbert"}, opts);
        degreeIn(S, found#"degree") * (degreesRing S)_0^(numgens S - found#"dimension"))
    else multidegree ideal leadTerm ordinaryBasis(plainRing S, I, orderName S, opts))

paslMultidegree = method(Options => withNonzero | {Grading => null})
paslMultidegree Ideal := opts -> I -> if opts.Grading === null then ownMultidegree(I, opts) else (
    words := {"multidegree"} | flag("--grading", opts.Grading);
    found := askQuotient(ringForQuotients {I}, I, words, {}, opts);
    D := degreesRing if #found#"multidegree" == 0 then 1 else #found#"multidegree"#0#0;
    total(D, apply(found#"multidegree", term -> term#1 * D_(term#0))))

-- A command about the resolution over the ideal's own ring.
askResolved = (words, I, opts) -> (
    R := ring I;
    isPolynomial := relationsOf R == 0;
    requireOneDegree I;
    requireHomogeneous I;
    P := if isPolynomial then gradedRing ringForQuotients {I} else gradedRingItself R;
    over := {"--over", if isPolynomial then "polynomial" else "ring"};
    withLength(opts, limit -> askQuotient(P, I, words | over | limit, {}, opts)))

-- Asks with the flag for a LengthLimit, and warns of a cut that none asked for.
withLength = (opts, askWith) -> (
    limit := if opts.?LengthLimit and opts.LengthLimit =!= infinity then opts.LengthLimit;
    found := askWith flag("--length", limit);
    if found#?"cut_at_length" and found#"cut_at_length" =!= null and limit === null then printerr(
        "warning: the resolution goes on past length ", toString found#"cut_at_length",
        "; give a LengthLimit");
    found)

paslBetti = method(Options => withNonzero | {LengthLimit => null, Grading => null})
paslBetti Ideal := opts -> I -> (
    found := askResolved({"betti"} | flag("--grading", opts.Grading), I, opts);
    if opts.Grading === null
    then new BettiTally from apply(found#"betti", row -> (row#0, {row#1}, row#1) => row#2)
    else hashTable apply(found#"multigraded", row -> (row#0, row#1) => row#2))

paslCharacters = method(Options => withNonzero | {LengthLimit => null})
paslCharacters Ideal := opts -> I -> hashTable apply(
    (askResolved({"betti", "--characters"}, I, opts))#"characters",
    row -> (row#0, row#1, row#2) => row#3)

paslExt = method(Options => withNonzero)
paslExt Ideal := opts -> I -> hashTable apply((askResolved({"ext"}, I, opts))#"ext",
    row -> row#0 => (row#1, degreeIn(polynomialRingOf ring I, row#2)))

paslDepth = method(Options => withNonzero)
paslDepth Ideal := opts -> I -> (
    found := (askResolved({"ext"}, I, opts))#"depth";
    if found === null then infinity else found)

paslResolution = method(Options => bounds | {LengthLimit => null})
paslResolution Ideal := opts -> I -> (
    requireOneDegree I;
    requireHomogeneous I;
    (R, P) := (ring I, gradedRingItself ring I);
    found := withLength(opts, limit -> ask(P, R, I_*, {"resolution"} | limit, {}, opts));
    modules := apply(found#"degrees", own -> R^(-own));
    apply(#found#"maps", i -> map(modules#i, modules#(i + 1),
        transpose apply(found#"maps"#i, column -> readEntries(P, R, column)))))

asElements = (R, elements) -> apply(elements, f -> (
    if instance(f, Number) then f = promote(f, R) else requireRing(R, f);
    ("--element", f)))

paslMember = method(Options => withNonzero | {InRadical => false})
paslMember(Number, Ideal) :=
paslMember(RingElement, Ideal) := opts -> (f, I) -> first paslMember({f}, I, opts)
paslMember(Ideal, Ideal) := opts -> (J, I) -> all(paslMember(J_*, I, opts), identity)
paslMember(List, Ideal) := opts -> (elements, I) -> flatten apply(pack(1000, elements), some -> (
    words := {"member"} | if opts.InRadical then {"--radical"} else {};
    (askQuotient(ringForQuotients {I}, I, words, asElements(ring I, some), opts))#"members"))

paslCertificate = method(Options => bounds)
paslCertificate(RingElement, Ideal) := opts -> (f, I) -> (
    (R, P) := (ring I, ringItself ring I);
    found := ask(P, R, I_*, {"member", "--certificate"}, asElements(R, {f}), opts);
    if found#"members"#0 then map(source gens I, , transpose readRow(P, R, found#"cofactors"#0)))

paslReduce = method(Options => withNonzero)
paslReduce(RingElement, Ideal) := opts -> (f, I) -> (
    P := ringForQuotients {I};
    found := askQuotient(P, I, {"reduce"} | orderFlag P, asElements(ring I, {f}), opts);
    standardSum(P, ring I, found#"remainders"#0))

-- A native basis is no Gröbner basis in Macaulay2's sense, so it is never a matrix: forceGB on it
-- would give wrong answers.
inStandardMonomials = (P, I, words, key, opts) ->
    standardSums(P, ring I, (askQuotient(P, I, words | orderFlag P, {}, opts))#key)

paslBasis = method(Options => withNonzero)
paslBasis Ideal := opts -> I -> inStandardMonomials(ringForQuotients {I}, I, {"gb"}, "basis", opts)

paslUniversalBasis = method(Options => withNonzero)
paslUniversalBasis Ideal := opts -> I ->
    inStandardMonomials(ringForQuotients {I}, I, {"universal"}, "basis", opts)

paslStandardMonomials = method(Options => withNonzero)
paslStandardMonomials(ZZ, Ideal) := opts -> (d, I) -> (
    requireOneDegree I;
    words := {"basis"} | flag("--degree", d);
    inStandardMonomials(gradedRing ringForQuotients {I}, I, words, "monomials", opts))

-- A content counts each column, or is a list of the rows' counts and the columns'.
contentFlag = c -> flag("--content", demark(";", apply(if all(c, k -> instance(k, ZZ)) then {c} else c,
    counts -> demark(",", apply(toList counts, toString)))))

paslStandardMonomials(List, Ideal) := opts -> (c, I) ->
    inStandardMonomials(ringForQuotients {I}, I, {"basis"} | contentFlag c, "monomials", opts)

paslHilbertFunction = method(Options => withNonzero)
paslHilbertFunction(ZZ, Ideal) := opts -> (d, I) -> (
    requireOneDegree I;
    (askGraded(I, {"count"} | flag("--degree", d), opts))#"count")
paslHilbertFunction(List, Ideal) := opts -> (c, I) ->
    (askQuotient(ringForQuotients {I}, I, {"count"} | contentFlag c, {}, opts))#"count"

paslIsBasis = method(Options => bounds)
paslIsBasis Ideal := opts -> I -> (
    P := ringForQuotients {I};
    (askQuotient(P, I, {"check"} | orderFlag P, {}, opts))#"is_basis")

ordinaryBasis = (P, I, order, opts) -> readRow(P, ring P,
    (askQuotient(P, I, {"gb", "--ordinary"} | flag("--order", order), {}, opts))#"basis")

paslOrdinaryBasis = method(Options => withNonzero | {MonomialOrder => null})
paslOrdinaryBasis Ideal := opts -> I -> (
    P := ringForQuotients {I};
    order := if opts.MonomialOrder === null then orderName ring P
        else toLower toString opts.MonomialOrder;
    -- Only a plain ring has the variables in the sequence of this one.
    ordinaryBasis(if match("diagonal", order) then P else plainRing ring P, I, order, opts))

paslMingens = method(Options => withNonzero)
paslMingens Ideal := opts -> I -> (
    P := gradedRingItself ring I;
    requireHomogeneous I;
    readRow(P, ring I, (ask(P, ring I, I_*, {"mingens"}, {}, opts))#"minimal_generators"))

paslSyzygies = method(Options => bounds)
paslSyzygies Ideal := opts -> I -> (
    (R, P) := (ring I, ringItself ring I);
    found := (ask(P, R, I_*, {"syzygies"}, {}, opts))#"syzygies";
    if #found == 0 then map(source gens I, R^0, 0) else map(source gens I, ,
        transpose apply(found, column -> readEntries(P, R, column))))

-- I and J with a command that gives an ideal. `both` says if J too must hold the Plücker relations.
operate = (command, I, J, both, opts) -> (
    requireRing(ring I, J);
    P := ringForQuotients if both then {I, J} else {I};
    other := if both then preimageOf J else J;
    readIdeal(P, ring I, (askQuotient(P, I, {command}, {("--with", other)}, opts))#"basis"))

paslSaturate = method(Options => withNonzero)
paslSaturate(Ideal, Ideal) := opts -> (I, J) -> operate("saturate", I, J, false, opts)
paslSaturate(Ideal, RingElement) := opts -> (I, f) -> paslSaturate(I, ideal f, opts)
paslSaturate(Ideal, List) := opts -> (I, factors) -> (
    P := ringForQuotients {I};
    found := askQuotient(P, I, {"gb"}, {}, opts ++ {Nonzero => {opts.Nonzero, factors}});
    readIdeal(P, ring I, found#"basis"))

paslQuotient = method(Options => withNonzero)
paslQuotient(Ideal, Ideal) := opts -> (I, J) -> operate("quotient", I, J, false, opts)
paslQuotient(Ideal, RingElement) := opts -> (I, f) -> paslQuotient(I, ideal f, opts)

paslIntersect = method(Options => bounds)
paslIntersect(Ideal, Ideal) := opts -> (I, J) -> operate("intersect", I, J, true, opts)

paslEliminate = method(Options => withNonzero)
paslEliminate(RingElement, Ideal) := opts -> (x, I) -> paslEliminate({x}, I, opts)
paslEliminate(List, Ideal) := opts -> (variables, I) -> (
    R := ring I;
    if not isSubset(variables, gens R) then error "expected variables of the ideal's ring";
    P := ringForQuotients {I};
    if any(variables, x -> member((ring P)_(index x), P#"structured")) then P = plainRing ring P;
    names := demark(",", apply(unique variables, x -> P#"symbols"#(index x)));
    if #variables == 0 then I else
    readIdeal(P, R, (askQuotient(P, I, {"eliminate", "--variables", names}, {}, opts))#"basis"))

-- Texts in y1, y2, … as elements of S, whose variables those are.
readInSource = (S, texts) -> apply(texts,
    text -> total(S, readTerms(S, name -> S_(value substring(1, name) - 1), text)))

relationsIn = found -> if found#?"basis" then found#"basis" else found#"minimal_generators"

imagesUnder = f -> (
    (R, S) := (target f, polynomialRingOf source f);
    if coefficientRing S =!= coefficientRing polynomialRingOf R
    then error "expected a map between rings over one field";
    apply(gens S, y -> f promote(y, source f)))

paslKernel = method(Options => bounds)
paslKernel RingMap := opts -> f -> (
    (R, S, images) := (target f, polynomialRingOf source f, imagesUnder f);
    if #images == 0 then return ideal 0_(source f);
    I := ideal 0_R;
    found := askQuotient(ringForQuotients {I}, I, {"kernel"}, asElements(R, images), opts);
    relations := apply(readInSource(S, relationsIn found), g -> promote(g, source f));
    ideal compress matrix(source f, {relations}))

paslPreimage = method(Options => bounds)
paslPreimage(RingMap, RingElement) := opts -> (f, g) -> (
    (R, words) := (target f, {"member", "--subalgebra", "--certificate"});
    found := (ask(ringItself R, R, imagesUnder f, words, asElements(R, {g}), opts))#"polynomials";
    if found#0 =!= null then promote(first readInSource(polynomialRingOf source f, found), source f))

paslRees = method(Options => bounds)
paslRees Ideal := opts -> I -> (
    (R, P) := (ring I, ringItself ring I);
    found := ask(P, R, I_*, {"rees"}, {}, opts);
    own := apply(I_*, f -> prepend(1, if f == 0 then degree 1_R else degree f));
    T := R(monoid[Variables => numgens I, VariableBaseName => "w", Degrees => own,
        DegreeMap => d -> prepend(0, d), Join => false]);
    inT := name -> if name#0 === "y" then T_(value substring(1, name) - 1)
        else promote(promote(P#"value" name, R), T);
    ideal matrix(T, {apply(relationsIn found, text -> total(T, readTerms(T, inT, text)))}))

paslSagbi = method(Options => bounds | {DegreeLimit => null})
paslSagbi List := opts -> elements -> (
    if #elements == 0 then error "expected at least one element";
    R := ring first elements;
    scan(elements, f -> requireRing(R, f));
    P := gradedRingItself R;
    words := join({"sagbi"}, flag("--max-degree", opts.DegreeLimit), orderFlag P);
    found := ask(P, R, elements, words, {}, opts);
    hashTable {"basis" => standardSums(P, R, found#"basis"), "truncated" => found#"truncated"})

askComponents = (I, flag, key, opts) -> (
    P := ringForQuotients {I};
    apply((askQuotient(P, I, {"components", flag}, {}, opts))#"components", C -> readIdeal(P, ring I, C#key)))

paslComponents = method(Options => withNonzero)
paslComponents Ideal := opts -> I -> askComponents(I, "--bases", "basis", opts)

paslPrimaryDecomposition = method(Options => withNonzero)
paslPrimaryDecomposition Ideal := opts -> I -> askComponents(I, "--primary", "primary", opts)

paslRadical = method(Options => withNonzero)
paslRadical Ideal := opts -> I -> (
    P := ringForQuotients {I};
    readIdeal(P, ring I, (askQuotient(P, I, {"radical"}, {}, opts))#"basis"))

paslRealize = method(Options => bounds | {CoefficientRing => QQ, AlsoFind => {}})
paslRealize(ZZ, ZZ, List) := opts -> (k, n, nonbases) -> paslRealize(k, n,
    "{" | demark(", ", apply(nonbases, s -> "[" | indexText sort toList s | "]")) | "}", opts)
paslRealize(ZZ, ZZ, String) := opts -> (k, n, matroid) -> (
    if not match("^[^#\n]+\\z", matroid) or match("\n", matroid) then error "expected one line";
    field := opts.CoefficientRing;
    found := runPasl({"realize", "-r", "grassmannian(" | indexText {k, n} | ")", "--base", "0",
        "--field", fieldName field(monoid[])} | apply(flatten {opts.AlsoFind}, name -> "-" | "-" | name),
        matroid | "\n", opts);
    C := field(monoid[Variables => #found#"variables", VariableBaseName => "x"]);
    variables := hashTable apply(found#"variables", gens C, identity);
    inChart := text -> total(C, readTerms(C, name -> variables#name, text));
    further := {"points", "point", "point_field", "characteristics", "dimensions", "is_reduced", "is_smooth", "components"};
    hashTable join(for key in further list if found#?key then key => found#key else continue, {
        "realizable" => found#"realizable",
        "dimension" => found#"dimension",
        "matrix" => if found#"realizable" then matrix(C, applyTable(found#"matrix", inChart)),
        "equations" => ideal matrix(C, {apply(found#"equations", inChart)}),
        "nonzero" => apply(found#"nonzero", inChart)}))
paslRealize Ideal := opts -> I -> (
    P := paslRing ring I;
    if not match("^grassmannian[^*]*$", P#"name") then error "expected a ring of Plücker coordinates";
    vanishing := apply(generatorsFor(P, I), f -> (
        if size f != 1 or index leadMonomial f === null
        then error "expected an ideal generated by Plücker coordinates and relations";
        indicesIn P#"symbols"#(index leadMonomial f)));
    sizes := indicesIn P#"name";
    paslRealize(sizes#0, sizes#1, vanishing, opts ++ {CoefficientRing => coefficientRing ring P}))

paslSolve = method(Options => withNonzero | {Digits => 10})
paslSolve Ideal := opts -> I -> (
    P := ringForQuotients {I};
    found := askQuotient(P, I, {"solve"} | flag("--digits", if coefficientRing ring P === QQ then opts.Digits), {}, opts);
    bits := 4 * opts.Digits + 16;
    -- Macaulay2 reads the precision of 1.5e-9 from 1.5p100e-9.
    number := text -> if found#?"real"
        then value replace("^([^e]*)", "\\1p" | toString bits, text) else readConstant(coefficientRing ring P, text);
    point := given -> hashTable join(
        {"multiplicity" => given#"multiplicity"},
        if given#?"matrix" then {"matrix" => matrix applyTable(given#"matrix", number)} else {},
        if given#?"values" then {"values" => apply(sort pairs given#"values",
            (name, text) -> P#"value" name => number text)} else {});
    counts := select({"count", "distinct", "real", "factor_degrees"}, key -> found#?key);
    hashTable append(apply(counts, key -> key => found#key), "solutions" => apply(found#"solutions", point)))

beginDocumentation()

doc ///
Node
  Key
    Pasl
  Headline
    fast computations with minors, Pfaffians and Plücker coordinates, by pasl
  Description
    Text
      The program pasl computes in minors and Plücker coordinates themselves: it neither expands a
      minor nor carries the Plücker relations along. This package hands it your ideal, and gives the
      answer in your ring. It finds the program with @TO findProgram@.

      A ring does not remember the matrix that was made from it, so name that once with @TO paslRing@.
    Example
      R = QQ[x_1..x_12];
      M = genericMatrix(R, 3, 4)
      paslRing M
      paslHilbertSeries minors(2, M)
      paslBetti minors(3, M)
    Text
      The ring of @TO Grassmannian@ is recognised. Work in its quotient, or add the relations to
      your ideal.
    Example
      G = Grassmannian(1, 4, CoefficientRing => QQ);
      A = (ring G)/G;
      paslSaturate(ideal(p_(0,1)*p_(2,3)), p_(0,1))
    Text
      Coefficients are in {\tt QQ}, {\tt ZZ/p}, {\tt GF q}, a {\tt toField} of one generator, or a field of
      fractions of polynomials. Every function takes the bounds {\tt Seconds},
      {\tt MaxMemory} and {\tt ThreadCount}, and most take @TO Nonzero@. Bad input, and a bound that
      is reached, are errors with the program's message.
  Subnodes
    paslRing
    paslStraighten
    paslFactor
    paslHilbertSeries
    paslMultidegree
    paslBetti
    paslMember
    paslSaturate
    paslBasis
    paslOrdinaryBasis
    paslKernel
    paslComponents
    paslRealize
    paslSolve
    paslRun
    Nonzero
    Seconds
Node
  Key
    paslRing
    (paslRing, Matrix)
    (paslRing, Ring)
    (paslRing, ZZ, ZZ, Ring)
    PaslRing
    (net, PaslRing)
    (ring, PaslRing)
  Headline
    say what the variables of a ring stand for
  Usage
    paslRing M
    paslRing(k, n, R)
    paslRing R
  Description
    Text
      Give a matrix from @TO genericMatrix@, @TO genericSkewMatrix@ or @TO genericSymmetricMatrix@,
      or any other matrix of that form. The ring remembers it for all later questions, and may have
      further variables. Until then it is a plain polynomial ring, in which series, membership and
      the operations on ideals have the same answers, but may take far longer.
    Example
      R = ZZ/101[a..f, t];
      paslRing R
      paslRing genericSkewMatrix(R, 4)
    Text
      Variables named as @TO Grassmannian@ names them need nothing. For others, give the arguments of
      {\tt Grassmannian(k, n, R)}, which count projectively.
    Example
      paslRing(1, 3, R)
Node
  Key
    paslStraighten
    (paslStraighten, RingElement)
    (paslStraighten, List)
    paslLcms
    (paslLcms, RingElement, RingElement)
    StandardSum
    (net, StandardSum)
    (toString, StandardSum)
    (ring, StandardSum)
    (terms, StandardSum)
    (value, StandardSum)
  Headline
    write an element in standard monomials
  Usage
    paslStraighten f
    paslLcms(f, g)
  Description
    Text
      A ring would multiply the standard monomials out, so the answer is a {\tt StandardSum}. Its
      {\tt value} and its {\tt terms} are elements of the ring. It shows a minor by its rows and
      columns, and a Pfaffian or Plücker coordinate by its indices, all from 0.
    Example
      M = genericMatrix(QQ[a..d], 2, 2)
      paslRing M;
      s = paslStraighten(b*c)
      terms s
    Text
      The function {\tt paslLcms} lists all least common multiples of two standard monomials.
    Example
      use ring Grassmannian(1, 4, CoefficientRing => QQ);
      value paslStraighten(p_(0,3)*p_(1,2))
      paslLcms(p_(0,3), p_(1,4))
Node
  Key
    paslFactor
    (paslFactor, RingElement)
  Headline
    factor an element into irreducibles
  Usage
    paslFactor f
  Description
    Text
      The answer is a {\tt Product}, as that of {\tt factor} is. The ring may also be that of a Grassmannian.
    Example
      R = QQ[x, y];
      paslFactor(2*x^4 - 2*y^4)
Node
  Key
    paslHilbertSeries
    (paslHilbertSeries, Ideal)
    paslDim
    (paslDim, Ideal)
    paslDegree
    (paslDegree, Ideal)
  Headline
    the Hilbert series, dimension and degree of the quotient
  Usage
    paslHilbertSeries I
    paslDim I
    paslDegree I
  Description
    Text
      The series is in lowest terms. It and the degree need a homogeneous ideal.
    Example
      M = genericSymmetricMatrix(QQ[x_1..x_10], 4);
      paslRing M;
      paslHilbertSeries minors(3, M)
      paslDim minors(3, M), paslDegree minors(3, M)
Node
  Key
    paslMultidegree
    (paslMultidegree, Ideal)
    [paslMultidegree, Grading]
    Grading
  Headline
    the multidegree of the quotient
  Usage
    paslMultidegree(I, Grading => "rows")
  Description
    Text
      The grading is the ring's own, unless it is given as {\tt "rows"}, {\tt "columns"} or
      {\tt "both"}. For an ideal of a quotient ring, this is the multidegree of its preimage.
    Example
      M = genericMatrix(QQ[x_1..x_6], 2, 3);
      paslRing M;
      paslMultidegree(minors(2, M), Grading => "columns")
Node
  Key
    paslBetti
    (paslBetti, Ideal)
    [paslBetti, LengthLimit]
    [paslBetti, Grading]
    paslCharacters
    (paslCharacters, Ideal)
    [paslCharacters, LengthLimit]
    paslResolution
    (paslResolution, Ideal)
    [paslResolution, LengthLimit]
    paslExt
    (paslExt, Ideal)
    paslDepth
    (paslDepth, Ideal)
    paslMingens
    (paslMingens, Ideal)
    paslSyzygies
    (paslSyzygies, Ideal)
  Headline
    the resolution of the quotient, Ext, minimal generators and syzygies
  Usage
    paslBetti I
    paslCharacters I
    paslResolution I
    paslExt I
    paslDepth I
    paslMingens I
    paslSyzygies I
  Description
    Text
      Each is over the ideal's own ring. Over a Grassmannian a resolution is usually infinite, and
      without a {\tt LengthLimit} it is cut with a warning.
    Example
      G = Grassmannian(1, 4, CoefficientRing => QQ);
      paslBetti G
      A = (ring G)/G;
      I = ideal(p_(0,1), p_(0,2), p_(1,2));
      paslBetti(I, LengthLimit => 3)
      paslSyzygies I
    Text
      With a {\tt Grading}, {\tt paslBetti} gives the rank of each homological degree and multidegree.
      {\tt paslCharacters} gives the multiplicity of each homological degree and pair of shapes.
      {\tt paslResolution} gives the list of maps, and {\tt paslExt} the dimension and degree of
      each Ext module that is not zero.
    Example
      S = QQ[x_1..x_6];
      M = genericMatrix(S, 2, 3);
      paslRing M;
      paslCharacters minors(2, M)
      paslExt (minors(2, M))^2
Node
  Key
    paslMember
    (paslMember, RingElement, Ideal)
    (paslMember, Number, Ideal)
    (paslMember, List, Ideal)
    (paslMember, Ideal, Ideal)
    [paslMember, InRadical]
    InRadical
    paslCertificate
    (paslCertificate, RingElement, Ideal)
  Headline
    decide membership in an ideal
  Usage
    paslMember(f, I)
    paslCertificate(f, I)
  Description
    Text
      A list gets a list of answers. With {\tt InRadical => true} a power is enough. A certificate is
      a column {\tt c} with {\tt gens I * c} equal to {\tt f}, or {\tt null} if there is none.
    Example
      M = genericMatrix(QQ[x_1..x_9], 3, 3);
      paslRing M;
      I = minors(2, M);
      paslMember({det M, x_1 * det M}, I^2)
      paslMember(det M, I^2, InRadical => true)
      paslCertificate(det M, I)
Node
  Key
    paslSaturate
    (paslSaturate, Ideal, Ideal)
    (paslSaturate, Ideal, RingElement)
    (paslSaturate, Ideal, List)
    paslQuotient
    (paslQuotient, Ideal, Ideal)
    (paslQuotient, Ideal, RingElement)
    paslIntersect
    (paslIntersect, Ideal, Ideal)
    paslEliminate
    (paslEliminate, List, Ideal)
    (paslEliminate, RingElement, Ideal)
  Headline
    saturations, quotients, intersections and elimination
  Usage
    paslSaturate(I, J)
    paslQuotient(I, J)
    paslIntersect(I, J)
    paslEliminate(variables, I)
  Description
    Text
      Each gives an ideal of the same ring. Given a list, {\tt paslSaturate} saturates by each of its
      elements in turn.
    Example
      M = genericMatrix(QQ[a..f], 2, 3);
      paslRing M;
      I = minors(2, M_{0,1}) + minors(2, M_{1,2});
      paslSaturate(I, ideal(c, d))
      paslEliminate({c, d}, oo)
Node
  Key
    paslBasis
    (paslBasis, Ideal)
    paslUniversalBasis
    (paslUniversalBasis, Ideal)
    paslIsBasis
    (paslIsBasis, Ideal)
    paslReduce
    (paslReduce, RingElement, Ideal)
    paslStandardMonomials
    (paslStandardMonomials, ZZ, Ideal)
    (paslStandardMonomials, List, Ideal)
    paslHilbertFunction
    (paslHilbertFunction, ZZ, Ideal)
    (paslHilbertFunction, List, Ideal)
  Headline
    Gröbner bases in standard monomials
  Usage
    paslBasis I
    paslUniversalBasis I
    paslIsBasis I
    paslReduce(f, I)
    paslStandardMonomials(d, I)
    paslHilbertFunction(d, I)
  Description
    Text
      These give the reduced basis, a basis for every order, whether the generators are a basis
      already, the remainder of an element, and a basis of the quotient in one degree or its size.
      In place of the degree, a list gives how often each column occurs. Each element
      is a @TO StandardSum@. In a plain polynomial ring the order is the ring's own.
    Example
      M = genericMatrix(QQ[a..f], 2, 3);
      paslRing M;
      netList paslBasis ideal(a, d)
      paslReduce(b*c, ideal(a, d))
  Caveat
    A basis in standard monomials is not a Gröbner basis in the variables. Never pass its values to
    @TO forceGB@.
Node
  Key
    paslOrdinaryBasis
    (paslOrdinaryBasis, Ideal)
    [paslOrdinaryBasis, MonomialOrder]
  Headline
    the reduced Gröbner basis in the variables
  Usage
    paslOrdinaryBasis(I, MonomialOrder => "diagonal")
  Description
    Text
      The order is the ring's own, unless it is given as {\tt GRevLex}, {\tt Lex}, {\tt "diagonal"}
      or {\tt "antidiagonal"}. For an ideal of a quotient ring, this is the basis of its preimage.
    Example
      M = genericMatrix(QQ[a..f], 2, 3);
      paslRing M;
      paslOrdinaryBasis(minors(2, M), MonomialOrder => "diagonal")
Node
  Key
    paslKernel
    (paslKernel, RingMap)
    paslPreimage
    (paslPreimage, RingMap, RingElement)
    paslRees
    (paslRees, Ideal)
    paslSagbi
    (paslSagbi, List)
    [paslSagbi, DegreeLimit]
  Headline
    kernels, Rees algebras and subalgebras
  Usage
    paslKernel f
    paslPreimage(f, g)
    paslRees I
    paslSagbi elements
  Description
    Text
      A preimage is {\tt null} if there is none. The ideal of a Rees algebra lies in a new ring over
      that of {\tt I}. A subalgebra's basis is in standard monomials, and may be infinite: the answer
      says whether it was {\tt "truncated"}.
    Example
      M = genericMatrix(QQ[a..h], 2, 4);
      paslRing M;
      f = map(ring M, QQ[p_1..p_6], gens minors(2, M));
      paslKernel f
      paslPreimage(f, (det M_{0,1})^2)
      paslRees minors(2, M_{0,1,2})
      paslSagbi({a + b, a*b, a*b^2}, DegreeLimit => 4)
Node
  Key
    paslComponents
    (paslComponents, Ideal)
    paslPrimaryDecomposition
    (paslPrimaryDecomposition, Ideal)
    paslRadical
    (paslRadical, Ideal)
  Headline
    minimal primes, primary components and the radical
  Usage
    paslComponents I
    paslPrimaryDecomposition I
    paslRadical I
  Description
    Text
      The first two give lists of ideals, descending by dimension. To get each component as a small
      problem, with no basis, run {\tt components} through @TO paslRun@.
    Example
      M = genericMatrix(QQ[a..f], 2, 3);
      paslComponents(minors(2, M_{0,1}) + minors(2, M_{1,2}))
      paslPrimaryDecomposition ideal(a^2, a*b)
      paslRadical ideal(a^2, a*b)
Node
  Key
    paslRealize
    (paslRealize, ZZ, ZZ, List)
    (paslRealize, ZZ, ZZ, String)
    (paslRealize, Ideal)
    [paslRealize, CoefficientRing]
    [paslRealize, AlsoFind]
    AlsoFind
  Headline
    decide whether a matroid is realizable
  Usage
    paslRealize(rank, size, nonbases)
    paslRealize I
  Description
    Text
      A matroid is its list of nonbases on the elements from 0, a word of {\tt *} and {\tt 0} in the
      order of @TO subsets@, or the ideal of the Plücker coordinates that vanish. Realizations are over
      the algebraic closure. Up to change of basis and scaling of columns, they are the values of the
      {\tt "matrix"} where the {\tt "equations"} vanish and nothing in {\tt "nonzero"} does.
      {\tt AlsoFind} lists any of {\tt "count"}, {\tt "point"}, {\tt "characteristics"} and
      {\tt "components"}, whose answers have the keys and the texts of the command's JSON.
    Example
      fano = {{0,1,3}, {1,2,4}, {2,3,5}, {3,4,6}, {0,4,5}, {1,5,6}, {0,2,6}};
      (paslRealize(3, 7, fano))#"realizable"
      paslRealize(3, 7, fano, CoefficientRing => ZZ/2)
Node
  Key
    paslSolve
    (paslSolve, Ideal)
    [paslSolve, Digits]
    Digits
  Headline
    the finitely many solutions of an ideal
  Usage
    paslSolve I
  Description
    Text
      Over {\tt QQ} it lists the real solutions, to some {\tt Digits}, and over {\tt ZZ/p} the
      rational ones. If the ideal holds the Plücker relations, each is a subspace, given as a
      {\tt "matrix"} whose rows span it. Otherwise its {\tt "values"} are ready for @TO substitute@.
    Example
      R = QQ[x, y];
      paslSolve ideal(x^2 - 2, x*y - 1)
Node
  Key
    paslRun
    (paslRun, List, Ideal)
  Headline
    run any command of pasl on an ideal
  Usage
    paslRun(words, I)
  Description
    Text
      The answer is the command's JSON as a hash table, with elements as text.
    Example
      R = QQ[x, y];
      (paslRun({"export", "--to", "singular"}, ideal(x*y)))#"script"
///

-- An option with each of its uses, so that one page serves them all.
withUses = key -> prepend(key, apply(
    select(value \ Pasl#"exported symbols",
        f -> instance(f, Function) and options f =!= null and (options f)#?key),
    f -> [f, key]))

document {
    Key => withUses Nonzero,
    Headline => "what must not vanish",
    "The question is then about the saturation by each of these elements, which is often far easier
    to answer than to compute. An ideal stands for each of its generators, and ", TT "\"others\"",
    " for each entry or Plücker coordinate that is not a generator.",
    EXAMPLE {
        "G = Grassmannian(2, 5, CoefficientRing => QQ);",
        "A = (ring G)/G;",
        "I = ideal(p_(0,1,2), p_(0,1,3));",
        "paslMember(p_(1,2,3), I), paslMember(p_(1,2,3), I, Nonzero => p_(0,1,4))"}}

document {
    Key => flatten apply({Seconds, MaxMemory, ThreadCount}, withUses),
    Headline => "bounds on a computation",
    "They bound its wall time, its memory, such as ", TT "\"4G\"", ", and the number of its threads.",
    EXAMPLE {
        "R = QQ[x, y];",
        "paslDim(ideal(x*y), Seconds => 60, MaxMemory => \"1G\", ThreadCount => 1)"}}

TEST /// -- A matrix is filled by columns, and may leave variables over.
R = QQ[t, x_1..x_6, s, Degrees => {2, 6:1, 1}];
M = genericMatrix(R, x_1, 2, 3);
assert(net paslRing M == "matrix(2,3) * polynomial(var0:2,var7:1)")
assert(toString paslStraighten(x_2 * t) == "(1|0)*t")
assert(toString paslStraighten det M_{0,2} == "(0,1|0,2)")
f = 3/2 * x_2 * x_3^2 * x_5 - s * t + 7;
assert(value paslFactor(2 * f^2 * x_1) == 2 * f^2 * x_1 and #paslFactor(2 * f^2 * x_1) == 3)
assert(value paslStraighten f == f and sum terms paslStraighten f == f)
I = minors(2, M) + ideal(t - x_1 * s, s * x_2);
(own, other) = (paslHilbertSeries I, reduceHilbert hilbertSeries I);
assert(numerator own * value denominator other == numerator other * value denominator own)
assert(paslDim I == dim I)
assert(paslBetti I == betti res I)
C = chainComplex paslResolution I;
assert(betti C == betti res I and C.dd^2 == 0 and ideal C.dd_1 == I)
assert(paslDepth I == numgens ring I - pdim comodule I)
scan(pairs paslExt I, (j, own) -> (E := Ext^j(comodule I, ring I); assert(own == (dim E, degree E))))
assert(sum values paslBetti(minors(2, M), Grading => "rows") == sum values betti res minors(2, M))
assert(paslSaturate(I, x_2) == saturate(I, x_2))
assert(paslEliminate(t, I) == eliminate(t, I))
assert(paslEliminate({x_1}, I) == eliminate(x_1, I))
///

TEST /// -- Each form of matrix, against Macaulay2's own answers.
R = ZZ/32003[x_1..x_10];
for M in {genericMatrix(R, 3, 3), genericSkewMatrix(R, 5), genericSymmetricMatrix(R, 4)} do (
    paslRing M;
    whole := if M + transpose M == 0 then pfaffians(4, M) else minors(2, M);
    I := ideal take(whole_*, 3);
    J := ideal(x_2, x_5);
    for K in {whole, I} do (
        assert(toString paslHilbertSeries K == toString reduceHilbert hilbertSeries K);
        assert(paslDegree K == degree K);
        assert(paslBetti K == betti res K));
    assert(paslMember(whole_*, I) == apply(whole_*, f -> f % I == 0));
    assert(paslSaturate(I, J) == saturate(I, J));
    assert(paslSaturate(I, J_*) == saturate(I, x_2 * x_5));
    assert(paslQuotient(I, whole) == I : whole);
    assert(paslIntersect(I, J) == intersect(I, J));
    assert(ideal(value \ paslBasis I) == I and ideal paslOrdinaryBasis I == I);
    assert(image paslSyzygies I == kernel gens I);
    assert(numColumns paslMingens(I + x_1 * I) == numgens trim I);
    assert(#paslStandardMonomials(2, I) == hilbertFunction(2, I));
    assert(paslHilbertFunction(3, I) == hilbertFunction(3, I));
    f := x_2 * x_4 * x_7 * x_9;
    assert(value paslStraighten f == f and (f - value paslReduce(f, I)) % I == 0))
///

TEST /// -- Plücker indices start at 0, and Grassmannian counts projectively.
G = Grassmannian(2, 5, CoefficientRing => ZZ/101);
S = ring G; use S;
assert(net paslRing S == "grassmannian(3,6)")
assert(all(paslStraighten G_*, s -> value s == 0))
assert(toString paslStraighten p_(0,2,5) == "[0,2,5]")
I = G + ideal(p_(0,1,2), p_(0,1,3));
assert(toString paslHilbertSeries I == toString reduceHilbert hilbertSeries I)
assert(paslSaturate(I, p_(0,1,4)) == saturate(I, p_(0,1,4)))
assert(paslDegree G == 42)
A = S/G;
J = ideal(p_(0,1,2), p_(0,1,3));
assert(paslDim J == dim J)
assert(paslBetti(J, LengthLimit => 2) == betti res(J, LengthLimit => 2))
assert(paslSaturate(J, p_(0,1,4)) == saturate(J, p_(0,1,4)))
assert(not paslMember(p_(1,2,3), J) and paslMember(p_(1,2,3), J, Nonzero => p_(0,1,4)))
assert(paslDim(J, Nonzero => "others") == -1)
f = p_(1,2,3) * p_(0,1,4);
assert((gens J * paslCertificate(f, J))_(0,0) == f and paslCertificate(p_(1,2,3), J) === null)
///

TEST /// -- Without the relations, an ideal is one of the polynomial ring.
G = Grassmannian(1, 3, CoefficientRing => QQ);
S = ring G; use S;
I = ideal p_(0,1);
assert(paslDim I == 5 and paslDim(I + G) == 4 and not paslMember(G, I))
assert(paslIntersect(I, G) == intersect(I, G))
assert(paslBetti(I + G) == betti res(I + G))
assert(numColumns paslMingens(I + G) == 2)
R = QQ[a..f];
paslRing(1, 3, R);
assert(value paslStraighten (Grassmannian(1, 3, R))_0 == 0)
///

TEST /// -- Any other quotient ring adds its relations to the ideal.
R = QQ[x, y, z]/(x*y - z^2);
I = ideal(x^2);
assert(paslDim I == dim I and paslSaturate(I, x) == ideal 1_R and paslQuotient(I, z) == I : z)
assert(paslMember(z, I, InRadical => true) and not paslMember(z, I) and not paslMember(1, I))
assert(paslDim ideal 0_R == 2 and paslDim ideal 1_R == -1)
assert(try (paslBetti I; false) else true)
T = R/I;
assert(paslDim ideal 0_T == dim T and paslQuotient(ideal 0_T, z) == (ideal 0_T : z))
///

TEST /// -- Components.
R = QQ[x, y, z];
I = ideal(x^2*z, x*y*z);
assert(#paslComponents I == 2 and intersect paslComponents I == paslRadical I and paslRadical I == radical I)
assert(#paslPrimaryDecomposition I == 3 and intersect paslPrimaryDecomposition I == I)
assert((paslRealize(2, 4, {}, CoefficientRing => ZZ/5, AlsoFind => "count"))#"points" == 3)
///

TEST /// -- Matroids.
fano = {{0,1,3}, {1,2,4}, {2,3,5}, {3,4,6}, {0,4,5}, {1,5,6}, {0,2,6}};
assert(not (paslRealize(3, 7, fano))#"realizable")
M = (paslRealize(3, 7, fano, CoefficientRing => ZZ/2))#"matrix";
assert(set select(subsets(7, 3), s -> det M_s == 0) === set fano)
found = paslRealize(3, 6, {{0,1,2}});
assert(found#"dimension" == 3 and select(subsets(6, 3), s -> det (found#"matrix")_s == 0) == {{0,1,2}})
G = Grassmannian(1, 3, CoefficientRing => QQ); use ring G;
assert((paslRealize(G + p_(0,1)))#"dimension" == 0 and (paslRealize(2, 4, "******"))#"dimension" == 1)
///

TEST /// -- The remaining commands, and an element too long for a command line.
R = QQ[a..f];
M = genericMatrix(R, 2, 3);
paslRing M;
assert(paslIsBasis minors(2, M) and not paslIsBasis ideal(a, d))
assert(#paslUniversalBasis minors(2, M) == 3)
assert(#paslLcms(a, d) == 2 and value first paslLcms(a, d) == a*d)
T = gens degreesRing 2;
assert(paslMultidegree(minors(2, M), Grading => "rows") == T#0^2 + T#0*T#1 + T#1^2)
assert(match("ideal", (paslRun({"export", "--to", "singular"}, ideal a))#"script"))
S = ZZ/101[x_1..x_6];
assert(paslMember(x_1 * (sum gens S)^13, ideal x_1))
///

TEST /// -- Solutions satisfy their equations.
R = QQ[x, y];
I = ideal((x^2 - 2) * (x^2 + 1), 10^9 * x * y - 1);
found = paslSolve(I, Digits => 30);
assert(found#"count" == 4 and found#"real" == 2 and #found#"solutions" == 2)
for point in found#"solutions" do assert(all(I_*, f -> abs sub(f, point#"values") < 1e-25))
G = Grassmannian(1, 3, CoefficientRing => ZZ/7); use ring G;
J = G + ideal(p_(0,1), p_(2,3), p_(0,2) - 2*p_(1,3), p_(0,3) - p_(1,2));
found = paslSolve J;
assert(found#"count" == 2 and found#"factor_degrees" == {1, 1})
for point in found#"solutions" do
    assert(sub(J, matrix {apply(subsets(4, 2), s -> det (point#"matrix")_s)}) == 0)
///

TEST /// -- Maps and subalgebras.
R = ZZ/101[x_1..x_8];
M = genericMatrix(R, 2, 4);
paslRing M;
S = ZZ/101[y_1..y_8];
f = map(R, S, gens minors(2, M) | matrix {{0, x_1^2 + 1}});
assert(paslKernel f == kernel f)
g = f(y_1 * y_6 - y_8^2);
assert(f paslPreimage(f, g) == g and paslPreimage(f, x_1) === null)
K = paslRees minors(2, M);
T = R[t];
assert(numgens K == 9 and (map(T, ring K, t * gens minors(2, M))) K == 0 and isHomogeneous K)
A = R/minors(2, M);
assert(paslKernel map(A, S, vars A) == kernel map(A, S, vars A))
R = QQ[u, v, MonomialOrder => Lex];
found = paslSagbi {u + v^2, u*v^2};
assert(not found#"truncated" and set(value \ found#"basis") === set {u + v^2, u*v^2})
///

TEST /// -- A ring's order.
for order in {Lex, GLex, Eliminate 1, {2, Lex => 1}, {1, Weights => {1, 3}}, {GRevLex => {3, 1, 2}}} do (
    R := QQ[x, y, z, MonomialOrder => order];
    I := ideal(x - y^2 + z, y*z - x^2, z^3 - y);
    own := set apply(first entries gens gb I, g -> g / leadCoefficient g);
    assert(set(value \ paslBasis I) === own and set first entries paslOrdinaryBasis I === own);
    assert(value paslReduce(x^2*y, I) == x^2*y % I and paslIsBasis ideal gens gb I))
M = genericMatrix(QQ[a..f], 2, 3);
paslRing M;
I = minors(2, M) + ideal(a - d + f);
assert(set first entries paslOrdinaryBasis I === set first entries gens gb I)
R = QQ[x, y, MonomialOrder => RevLex, Global => false];
assert(try (paslDim ideal(x - x^2); false) else true)
///

TEST /// -- A ring's grading.
for degrees in {{4:2}, {1, 2, 3, 4}, {{1, 0}, {0, 1}, {2, 0}, {1, 1}}} do (
    R := QQ[a..d, Degrees => degrees];
    M := genericMatrix(R, 2, 2);
    paslRing M;
    I := ideal(det M, a^2 * b);
    assert(paslDegree I == degree I and paslMultidegree I == multidegree I);
    assert(numColumns paslMingens(I + c * I) == 2);
    if degreeLength R == 1 then (
        assert(paslBetti I == betti res I);
        assert(#paslStandardMonomials(6, I) == hilbertFunction(6, I))))
///

TEST /// -- A ring's prime.
R = ZZ/(2^61 - 1)[x, y];
assert(value paslReduce(x, ideal(x - 2^40 * y)) == 2^40 * y and not paslMember(x, ideal(x - 2^40 * y)))
assert(net paslRing genericSkewMatrix(ZZ/2[a..f], 4) == "skew(4)")
///

TEST /// -- Fields that are not prime.
for make in {() -> GF(16), () -> GF(101, 3), () -> toField(QQ[r]/(r^2 - 5)), () -> frac(QQ[r, s]), () -> frac(ZZ/3[r])} do (
    k := make();
    c := promote((ambient if instance(k, GaloisField) then ambient k else last k.baseRings)_0, k);
    R := k[x, y, z];
    I := ideal(x^2 - c * y * z, (c + 1) * x * y - c^-1 * z^2);
    assert(ideal paslOrdinaryBasis I == I and paslDegree I == 4);
    assert(value paslReduce(x^3 + (c^2 - 1) * x * y, I) == (x^3 + (c^2 - 1) * x * y) % I);
    assert(last \ (paslSolve ideal(x - c, c * y - 1, z))#"solutions"#0#"values" == {c, c^-1, 0_k}))
///

TEST /// -- Errors are Macaulay2 errors.
fails = attempt -> try (attempt(); false) else true;
R = QQ[a..d];
assert(fails(() -> paslRing matrix {{a, b}, {c, a}}))
assert(fails(() -> paslHilbertSeries ideal(a - 1)))
assert(fails(() -> paslMember(first gens(QQ[y]), ideal a)))
assert(fails(() -> paslDim(ideal a, MaxMemory => "it's a lot")))
assert(fails(() -> paslDim Grassmannian(1, 3)))
assert(fails(() -> paslDim ideal gens(RR_53[y])))
assert(fails(() -> paslRealize(3, 6, {{0,1,2}, {0,1,3}})))
M = genericMatrix(ZZ/101[x_1..x_36], 6, 6);
paslRing M;
assert(fails(() -> paslBetti(minors(3, M), Seconds => 1/10)))
///
