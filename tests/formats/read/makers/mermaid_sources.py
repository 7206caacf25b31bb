"""Random sources from the grammars of Mermaid's diagrams."""

PREAMBLES = [
    *[""] * 4,
    "%% a --> b\n",
    '%%{\n  init: {\n    "theme": "base", "x": "50%"\n  }\n}%%\n',
    "---\ntitle: A --> B\nconfig:\n  theme: dark\n---\n",
]
DIRECTIONS = ["TB", "BT", "LR", "RL"]

NODES = ["A", "B", "c1", "42", "my-node", "a.b", "x", "o", "xo", "end_", "endpoint", "über", "日本", "a_b", "classy"]
NODES += ["TD", "v", "a:b", "a/b", "a&b", "n#1", "q?", "$v", "a+b"]
TEXTS = ["text", "two words", "a == 200", "50% off", "a-b", "x > y", "a: b", "a, b", "é", "1.5", "one<br/>two", "a & b"]
TEXTS += ['"quoted (a) [b] {c}"', '"a --> b"', '"a|b"', '"a; b"', "#quot;q#quot;", '"<b>bold</b> #35;1"', "end", "it's"]
TEXTS += ['"`**strong** text`"', '"two\nlines"', " padded ", "a/b", "x=1", "a@b", "o", "x", '"a" b', "a;b", "*"]
BRACKETS = ["[ ]", "( )", "(( ))", "((( )))", "([ ])", "[[ ]]", "[( )]", "{ }", "{{ }}", "> ]", "(- -)"]
BRACKETS += ["[/ /]", "[\\ \\]", "[/ \\]", "[\\ /]"]
LINES = ["-->", "---", "--->", "-.->", "-.-", "-..->", "==>", "===", "====>", "~~~", "--x", "--o", "<-->", "x--x"]
LINES += ["o--o", "<==>", "<-.->", "==x", "-.-o", "<--x", "o-->", "<---"]
SPLIT_LINES = ["-- -->", "-- ---", "== ==>", "-. .->", "-. .-", "-. -.->", "<-- -->", "-- --x", "x== ==x", "-- --->"]
COLORS = ["#ff0000", "#00ff00", "#0000ff"]


def _join(rng, header, statements, separators=("\n", "\n  ", "\n\n", "\n%% x --> y\n")):
    """A statement that ends its own line is one after which Mermaid takes no semicolon."""
    lines = (line if line.endswith("\n") else line + rng.choice(separators) for line in (header, *statements))
    return rng.choice(PREAMBLES) + "".join(lines)


def _style(rng, names):
    paint = rng.choice([f"fill:{rng.choice(COLORS)}", "stroke:#000", f"stroke-width:2px,fill:{rng.choice(COLORS)}"])
    return rng.choice([f"style {rng.choice(names)} {paint}", f"classDef k {paint}"])


def flowchart(rng):
    names, link_ids = rng.sample(NODES, 5), []

    def node(name):
        opener, closer = rng.choice(BRACKETS).split()
        shaped = rng.choice(["", "", "", opener + rng.choice(TEXTS) + closer])
        extra = rng.choice(
            [""] * 8 + [":::k", '@{ shape: diam, label: "a, b: {c}" }', "@{\n shape: cyl\n label: db\n}"]
        )
        return name + (shaped + extra or "[t]" * (name in ("x", "o")))  # on their own, these two would start a link

    def link():
        opener, closer = rng.choice(SPLIT_LINES).split()
        text, gap = rng.choice(TEXTS), rng.choice([" ", " ", ""])
        spelled = rng.choice([rng.choice(LINES), f"{rng.choice(LINES)}{gap}|{text}|", f"{opener} {text} {closer}"])
        if rng.random() < 0.1:
            link_ids.append(f"e{len(link_ids)}")
            return f" {link_ids[-1]}@{spelled} "
        return gap + spelled + rng.choice([gap, gap, "\n"])

    def statements(depth):
        for _ in range(rng.randint(1, 4)):
            kind = rng.random()
            if kind < 0.6:
                stops = [
                    " & ".join(map(node, rng.sample(names, rng.choice([1, 1, 2])))) for _ in range(rng.randint(1, 3))
                ]
                yield "".join(stop + link() for stop in stops[1:]) + stops[0]
            elif kind < 0.75 and depth < 3:
                names.append(id := f"g{len(names)}")
                yield "subgraph " + rng.choice([id, f"{id} [{rng.choice(TEXTS)}]", f'{id}["T"]', "A title", '"a [b]"'])
                yield from [f"\ndirection {rng.choice(DIRECTIONS)}\n"] * rng.randint(0, 1)
                yield from statements(depth + 1)
                yield "end"
            elif kind < 0.85:
                yield _style(rng, names) + rng.choice(["\n", ";\n"])
            elif kind < 0.9 and link_ids:
                yield rng.choice(["{}@{{ animate: true }}", "class {} k"]).format(rng.choice(link_ids))
            else:
                action = rng.choice(['"https://a.example/?b;c" "tip"', "call back(1)", "back", 'href "x" _blank'])
                about = [] if depth else ["accTitle: a --> b\n", "accDescr {\na\n}"]
                yield rng.choice([f"click {rng.choice(names)} {action}", *about])

    header = rng.choice(["flowchart", "graph"]) + " " + rng.choice([*DIRECTIONS, "TD"])
    return _join(rng, header, statements(0), ("\n", "\n  ", ";", "; ", ";\n", "\n%% x --> y\n"))


def state(rng):
    names = rng.sample(["Idle", "s1", "Moving_On", "über", "state1", "notes", "a.b", "7", "end", "classy"], 4)
    texts = ["go", "two words", "a / b [x > 1]", "t: 5 s", "one<br/>two", "f(x)", '"q"', "#35;1", "a --> b", "50%"]

    def statements(depth):
        for _ in range(rng.randint(1, 4)):
            kind, name, text = rng.random(), rng.choice(names), rng.choice(texts)
            if kind < 0.55:
                ends = (rng.choice([*names, "[*]"]) + rng.choice([""] * 6 + [":::k"]) for _ in "ab")
                yield rng.choice([" --> ", "-->"]).join(ends) + rng.choice(["", f" : {text}", f":{text}"])
            elif kind < 0.7 and depth < 3:
                id = f"C{len(names)}"
                yield rng.choice([f"state {id} {{", f'state "A title" as {id} {{', f"state {id}\n{{"])
                names.append(f"in{id}")
                yield from statements(depth + 1)
                for _ in range(rng.choice([0, 0, 1, 2])):
                    yield "--"
                    yield from statements(depth + 1)
                yield "}"
                names.append(id)
            else:
                yield rng.choice(
                    [
                        name,
                        f"{name} : {text}",
                        f'state "Long name" as {name}',
                        f"state F{len(names)} <<{rng.choice(['fork', 'join', 'choice'])}>>",
                        f"note right of {name} : a remark",
                        f"note left of {name}\n a --> b\nend note",
                        f"direction {rng.choice(DIRECTIONS)}",
                        "classDef k fill:#f00",
                        name if depth else "hide empty description",
                    ]
                )

    return _join(rng, rng.choice(["stateDiagram", "stateDiagram-v2"]), statements(0))


def class_diagram(rng):
    names = rng.sample(["Animal", "Duck", "o1", "order", "my-class", "Über", "`a b!`", "List~T~", "classy", "x_1"], 4)
    members = ["+int age", "-name : String", "+run(a, b) bool", "#go()*", "count$", "List~int~ all", "<<enum>>"]

    def declaration():
        body = "".join(f"\n  {member}" for member in rng.sample(members, rng.randint(0, 3)))
        return (
            f"class {rng.choice(names)}" + rng.choice(["", '["A label"]', ":::k"]) + rng.choice(["", f" {{{body}\n}}"])
        )

    def statement():
        kind, name, gap = rng.random(), rng.choice(names), rng.choice([" ", " ", ""])
        if kind < 0.5:
            arrow = rng.choice(["", "<|", "*", " o", "<"]) + rng.choice(["--", ".."])
            arrow += rng.choice(["", "|>", "*", "o ", ">"])
            counts = [rng.choice(["", "", ' "1" ', ' "0..*" ']) for _ in "ab"]
            label = rng.choice(["", " : owns", ": two words", " : a --> b"])
            return name + gap + arrow.join(counts) + gap + rng.choice(names) + label
        if kind < 0.6:
            return f"namespace {rng.choice(['N', 'M', 'N.K'])} {{\n{declaration()}\n{declaration()}\n}}"
        others = [f"{name} : {rng.choice(members[::2])}", 'note "a --> b"', f"direction {rng.choice(DIRECTIONS)}"]
        return rng.choice([declaration(), declaration(), f"class {name}\n<<interface>> {name}", *others])

    return _join(rng, "classDiagram", [statement() for _ in range(rng.randint(1, 6))])


def er(rng):
    names = rng.sample(["CUSTOMER", "LINE-ITEM", "order_1", '"two words"', "Über", "tour", "ones", "a.b", "user"], 4)
    attributes = ["string name", "int id PK", 'varchar(20) code PK, FK "a remark"', "int[] all", 'text t "x"']
    words = ["one or more", "zero or one", "only one", "many(0)", "1+", "0+", "1", "zero or many", "one or zero"]

    def statement():
        kind, name, gap = rng.random(), rng.choice(names), rng.choice([" ", " ", ""])
        signs = rng.choice(["||", "|o", "}o", "}|"]) + rng.choice(["--", ".."]) + rng.choice(["||", "o|", "o{", "|{"])
        spoken = f" {rng.choice(words)} {rng.choice(['to', 'optionally to'])} {rng.choice(words)} "
        if kind < 0.6:
            label = rng.choice(["has", '"two words"', '""', "is-in"])
            return f"{name}{gap}{rng.choice([signs, signs, spoken])}{gap}{rng.choice(names)} :{gap}{label}"
        body = rng.choice(["\n", " "]).join(rng.sample(attributes, rng.randint(0, 3)))
        alias = rng.choice(["", "", "[Alias]", '["Other name"]'])
        return rng.choice([name, f"{name}{alias} {{\n{body}\n}}", f"direction {rng.choice(DIRECTIONS)}"])

    return _join(rng, "erDiagram", [statement() for _ in range(rng.randint(1, 6))])
