class Queens {
    public static void main(String[] arguments) {
        System.out.println(new Board().survey(6));
    }
}

class Board {
    int[] columns;
    int[] rising;
    int[] falling;

    public int mark(int row, int column, int taken) {
        columns[column] = taken;
        rising[row + column] = taken;
        falling[(row + (columns.length)) - column] = taken;
        return taken;
    }

    public boolean isFree(int row, int column) {
        return columns[column] < 1
            && rising[row + column] < 1
            && !(0 < falling[(row + (columns.length)) - column]);
    }

    public int count(int row) {
        int found;
        int column;
        int taken;
        found = 0;
        column = 0;
        if (row < (columns.length))
            while (column < (columns.length)) {
                if (this.isFree(row, column)) {
                    taken = this.mark(row, column, 1);
                    found = found + this.count(row + 1);
                    taken = this.mark(row, column, 0);
                } else {
                }
                column = column + 1;
            }
        else
            found = 1;
        return found;
    }

    public int survey(int largest) {
        int size;
        int found;
        int total;
        size = 1;
        total = 0;
        while (!(largest < size)) {
            columns = new int[size];
            rising = new int[2 * size];
            falling = new int[2 * size];
            found = this.count(0);
            System.out.println(found);
            total = total + found;
            size = size + 1;
        }
        return total;
    }
}
