class Polynomials {
    public static void main(String[] arguments) {
        System.out.println(new Table().print(4));
    }
}

class Term {
    public int at(int x) {
        return 0;
    }

    public Term derivative() {
        return this;
    }
}

class Constant extends Term {
    int value;

    public Term of(int number) {
        value = number;
        return this;
    }

    public int at(int x) {
        return value;
    }

    public Term derivative() {
        return new Term();
    }
}

class Unknown extends Term {
    public int at(int x) {
        return x;
    }

    public Term derivative() {
        return new Constant().of(1);
    }
}

class Sum extends Term {
    Term left;
    Term right;

    public Term of(Term first, Term second) {
        left = first;
        right = second;
        return this;
    }

    public int at(int x) {
        return left.at(x) + right.at(x);
    }

    public Term derivative() {
        return new Sum().of(left.derivative(), right.derivative());
    }
}

class Product extends Sum {
    public int at(int x) {
        return left.at(x) * right.at(x);
    }

    public Term derivative() {
        return new Sum().of(
            new Product().of(left.derivative(), right),
            new Product().of(left, right.derivative()));
    }
}

class Table {
    public Term withRoots(int[] roots, int from) {
        Term rest;
        if (from < (roots.length))
            rest = new Product().of(
                new Sum().of(new Unknown(), new Constant().of(0 - roots[from])),
                this.withRoots(roots, from + 1));
        else
            rest = new Constant().of(1);
        return rest;
    }

    public int print(int degree) {
        int[] roots;
        int index;
        Term term;
        roots = new int[degree];
        index = 0;
        while (index < degree) {
            roots[index] = index * index - 2;
            index = index + 1;
        }
        term = this.withRoots(roots, 0);
        while (0 < index) {
            System.out.println(term.at(3));
            term = term.derivative();
            index = index - 1;
        }
        return term.at(3);
    }
}
