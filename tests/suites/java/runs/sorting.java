// Quicksort, merge sort and binary search on pseudo-random numbers.
class Generator {
    private int state = 2024;

    int next(int bound) {
        state = state * 1103515245 + 12345;
        return (state >>> 16) % bound;
    }
}

class Main {
    static void quicksort(int[] a, int low, int high) {
        if (low >= high) return;
        int pivot = a[low + high >>> 1], i = low, j = high;
        while (i <= j) {
            while (a[i] < pivot) i++;
            while (a[j] > pivot) j--;
            if (i <= j) {
                int held = a[i];
                a[i++] = a[j];
                a[j--] = held;
            }
        }
        quicksort(a, low, j);
        quicksort(a, i, high);
    }

    static int[] mergeSort(int[] a, int from, int to) {
        if (to - from == 1) return new int[] {a[from]};
        int[] left = mergeSort(a, from, (from + to) / 2), right = mergeSort(a, (from + to) / 2, to);
        int[] merged = new int[to - from];
        for (int i = 0, j = 0, k = 0; k < merged.length; k++) {
            merged[k] = j == right.length || i < left.length && left[i] <= right[j] ? left[i++] : right[j++];
        }
        return merged;
    }

    static int search(int[] a, int key) {
        int low = 0, high = a.length - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            if (a[middle] < key) low = middle + 1;
            else if (a[middle] > key) high = middle - 1;
            else return middle;
        }
        return ~low;
    }

    public static void main(String[] args) {
        Generator generator = new Generator();
        int[] a = new int[200];
        for (int i = 0; i < a.length; i++) a[i] = generator.next(1000) - 500;
        int[] merged = mergeSort(a, 0, a.length);
        quicksort(a, 0, a.length - 1);
        boolean agree = true;
        for (int i = 0; i < a.length; i++) {
            agree &= a[i] == merged[i];
            if (i % 20 == 0) System.out.print(a[i] + " ");
        }
        System.out.println(agree);
        System.out.println(search(a, a[77]) + " " + search(a, -501) + " " + search(a, 500));
    }
}
